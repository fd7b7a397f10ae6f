"""make lab, driven through Chromium as a user would. Screenshots are left in build/screenshots."""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

import start

SCREENSHOTS = start.ROOT / "build" / "screenshots"
TOUR_FIGURES = 4
WHOLE_TOUR = {"width": 1280, "height": 8000}
LONG_CELL = """%%
simulate.Upcrossings(context.Background(), sea, point, display.Simulation("A long job", 100_000_000))"""

expect.set_options(timeout=180_000)


@pytest.fixture(scope="module")
def lab(checkout, tmp_path_factory):
    """Start make lab on a port that is busy, for a user with an empty home folder."""
    home, log = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("log") / "lab.log"
    names = ["GOCACHE", "GOMODCACHE", "GOENV"]
    go = subprocess.run(["go", "env", *names], capture_output=True, text=True, check=True).stdout.splitlines()
    env = {name: value for name, value in os.environ.items() if not name.startswith(("JUPYTER", "IPYTHON", "XDG_"))}
    env |= dict(zip(names, go, strict=True), HOME=str(home), UPCROSS_QUICK="0")
    with socket.create_server(("127.0.0.1", 0)) as busy, log.open("w") as output:
        port = busy.getsockname()[1]
        command = ["make", "lab", f"PORT={port}", "LAB_FLAGS=--no-browser --built-in"]
        make = subprocess.Popen(
            command, cwd=checkout, env=env, stdout=output, stderr=output, preexec_fn=as_in_a_terminal
        )
        try:
            url = wait_for_address(make, log)
            yield SimpleNamespace(url=url, make=make, home=home, log=log, busy_port=port)
        finally:
            started = psutil.Process(make.pid).children(recursive=True) if make.poll() is None else []
            with contextlib.suppress(ProcessLookupError):
                os.killpg(make.pid, signal.SIGINT)  # Ctrl-C
            _, left = psutil.wait_procs(started, timeout=30)
            left = [process for process in left if process.status() != psutil.STATUS_ZOMBIE]
            for process in left:
                process.kill()
            make.wait(timeout=30)
    assert not left, "Ctrl-C must stop the server and its kernels"


def as_in_a_terminal():
    """Make the process a job of its own that heeds Ctrl-C, which a background job's children ignore."""
    os.setsid()
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def wait_for_address(make, log):
    deadline = time.monotonic() + 300
    while make.poll() is None and time.monotonic() < deadline:
        if found := re.search(r"http://\S+token=\w+", log.read_text()):
            with contextlib.suppress(ConnectionRefusedError):
                socket.create_connection(("127.0.0.1", urlsplit(found[0]).port)).close()
                return found[0]
        time.sleep(0.2)
    pytest.fail(log.read_text())


@pytest.fixture(scope="module")
def page(lab):
    names = [os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, names))),
            args=["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        )
        # JupyterLab draws only the cells in view, so the window is tall enough for all of them.
        page = browser.new_page(viewport=WHOLE_TOUR)
        page.set_default_timeout(120_000)
        page.goto(lab.url)
        yield page
        browser.close()


def menu(page, *path):
    page.locator(".lm-MenuBar-itemLabel", has_text=path[0]).click()
    for label in path[1:]:
        page.locator(".lm-Menu-itemLabel").get_by_text(label, exact=True).click()


def run_in_new_cell(page, code):
    page.locator(".jp-Notebook-footer:visible").click()
    cell = page.locator(".jp-CodeCell.jp-mod-active:visible")
    cell.locator(".cm-content").fill(code)
    page.keyboard.press("Control+Enter")
    return cell


def take_screenshots(page, theme):
    menu(page, "Settings", "Theme", f"JupyterLab {theme}")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.screenshot(path=SCREENSHOTS / f"tour-{theme.lower()}-whole.png")
    page.set_viewport_size({"width": 1280, "height": 1100})
    page.locator("h2", has_text="How fast?").last.evaluate("heading => heading.scrollIntoView()")
    page.wait_for_timeout(1000)
    page.screenshot(path=SCREENSHOTS / f"tour-{theme.lower()}.png")
    page.set_viewport_size(WHOLE_TOUR)


def test_it_listens_on_loopback_with_a_token(lab):
    port = urlsplit(lab.url).port
    assert f"Port {lab.busy_port} is busy; using {port}." in lab.log.read_text()
    assert "Kernel: the built-in one" in lab.log.read_text()
    sockets = [s for child in psutil.Process(lab.make.pid).children(recursive=True) for s in child.net_connections()]
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    with contextlib.closing(HTTPConnection("127.0.0.1", port)) as without_token:
        without_token.request("GET", "/api/contents")
        assert without_token.getresponse().status == 403


def test_the_tour_runs_and_a_long_cell_can_be_interrupted(page, lab):
    expect(page.get_by_text("Go (upcross built-in) | Idle")).to_be_visible()
    figures = page.locator(".jp-OutputArea img")
    expect(figures).to_have_count(TOUR_FIGURES)
    menu(page, "Edit", "Clear Outputs of All Cells")
    expect(figures).to_have_count(0)

    menu(page, "Run", "Run All Cells")
    expect(page.locator(".jp-OutputArea").get_by_text("million crossings")).to_be_visible()
    expect(figures).to_have_count(TOUR_FIGURES)
    assert figures.evaluate_all("images => images.every(image => image.naturalWidth > 500)")
    expect(page.locator(".jp-OutputArea table")).to_have_count(2)
    expect(page.locator("mjx-container[display=true]")).to_have_count(3)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror")).to_have_count(0)
    for theme in ("Dark", "Light"):
        take_screenshots(page, theme)

    cell = run_in_new_cell(page, LONG_CELL)
    expect(cell.locator("progress")).to_be_visible()
    cell.screenshot(path=SCREENSHOTS / "progress.png")
    menu(page, "Kernel", "Interrupt Kernel")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("Interrupted")
    cell = run_in_new_cell(page, '%%\nfmt.Println("Hs is still", jonswap.Hs)')
    expect(cell.locator(".jp-OutputArea")).to_contain_text("Hs is still 4")

    assert [path for path in lab.home.rglob("*") if re.search("jupyter|ipython", path.name, re.IGNORECASE)] == []
