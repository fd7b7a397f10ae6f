"""The report that make test-report has written, opened in Chromium as a reviewer would open it."""

import json
import os
import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
REPORT = ROOT / "build" / "test-report"
PICTURES = ROOT / "build" / "screenshots"
DESKTOP = {"width": 1200, "height": 1400}
A4_TEXT_WIDTH = 688  # pixels


@pytest.fixture(scope="module")
def browser():
    names = [os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, names))),
            args=["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        )


@pytest.fixture
def report(browser, tmp_path):
    """The page alone in a folder, offline."""
    alone = Path(shutil.copy(REPORT / "report.html", tmp_path))
    page = browser.new_page(viewport=DESKTOP, offline=True)
    page.set_default_timeout(120_000)
    requests, messages = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: messages.append(message.text))
    page.goto(alone.as_uri())
    claims = json.loads((REPORT / "report.json").read_text(encoding="utf-8"))["claims"]
    yield SimpleNamespace(page=page, requests=requests, messages=messages, claims=claims)
    page.close()


def each(page, selector, expression):
    return page.eval_on_selector_all(selector, f"all => all.map(e => {expression})")


def test_needs_nothing_outside_itself(report):
    assert [url for url in report.requests if not url.startswith("data:")] == [report.page.url]
    assert report.messages == []
    assert report.page.locator("script").count() == 0
    targets = each(report.page, "a", "decodeURIComponent(e.getAttribute('href'))")
    assert set(targets) <= set(each(report.page, "[id]", "'#' + e.id"))
    report.page.locator("#discrepancies ~ ul a").first.click()
    assert report.page.locator("tr:target .tag").inner_text() == "discrepancy"
    report.page.locator("#not-reproduced ~ ul a").first.click()
    assert report.page.locator("tr:target .tag").inner_text() == "not reproduced"


def label(claim):
    """Only a check against the paper is shown as reproduced."""
    agrees = claim["verdict"] == "reproduced" and claim["against"] != "paper"
    return "agrees" if agrees else claim["verdict"]


def test_shows_every_claim_with_its_verdict(report):
    rows = each(report.page, ".claims tbody tr", "[e.id, e.querySelector('.tag').textContent]")
    assert sorted(rows) == sorted([claim["id"], label(claim)] for claim in report.claims)
    detects = dict(each(report.page, ".claims tbody tr", "[e.id, e.cells[4].textContent]"))
    assert all(detects[claim["id"]] for claim in report.claims if claim["got_se"] > 0)


def test_counts_each_kind_of_check_apart(report):
    for column, basis in enumerate(("paper", "simulation", "reference", "theory"), start=1):
        shown = sum(each(report.page, "#summary tbody tr", f"+e.cells[{column}].textContent"))
        assert shown == sum(claim["against"] == basis for claim in report.claims)


def test_shows_every_committed_figure_of_the_papers(report):
    papers = {claim["paper"] for claim in report.claims} - {"foundations", "design", "seas", "ships"}
    assert len(papers) == 5
    for paper in papers:
        committed = sorted(path.stem for path in ROOT.glob(f"figures/{paper}*/*.png"))
        assert committed
        assert sorted(each(report.page, f"#{paper} figcaption code", "e.textContent")) == committed
    assert all(each(report.page, "img", "e.naturalWidth > 0 && e.alt !== ''"))


def test_first_screen_gives_each_papers_results(report):
    for selector in ("#outcome", "#results"):
        box = report.page.locator(selector).bounding_box()
        assert box["y"] + box["height"] < 800
    assert report.page.get_attribute("#outcome", "class") == "not-reproduced"
    assert report.page.locator("#results tbody tr").count() == 5
    assert re.search(r"Commit.*go1\..*CPU path.*Seed.*Time", report.page.inner_text("#run"), re.DOTALL)
    report.page.screenshot(path=PICTURES / "report-top.png")
    report.page.click("#results a[href='#hascoet-2021']")
    report.page.screenshot(path=PICTURES / "report-paper.png")


@pytest.mark.parametrize(("media", "width"), [("screen", 1200), ("screen", 390), ("print", A4_TEXT_WIDTH)])
def test_nothing_spills(report, media, width):
    report.page.emulate_media(media=media)
    report.page.set_viewport_size({"width": width, "height": 900})
    assert report.page.evaluate("document.documentElement.scrollWidth") <= width
    spilled = each(report.page, "td, th", "e.scrollWidth > e.clientWidth + 1 && e.textContent")
    assert list(filter(None, spilled)) == []


def test_prints(report):
    pdf = report.page.pdf(path=PICTURES / "report.pdf", format="A4")
    pages = len(re.findall(rb"/Type\s*/Page\b", pdf))
    assert 7 <= pages < 30 + len(report.claims) / 5
