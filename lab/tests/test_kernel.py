"""The built-in kernel against real clients."""

import base64
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import jupyter_kernel_test
import psutil
import pytest

PKG = "github.com/upcross/upcross/pkg"
IMPORTS = "".join(f'import "{PKG}/{name}"\n' for name in ("chart", "display", "simulate", "spectrum", "wave"))
SIMULATE = (
    IMPORTS
    + """%%
sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.3, 2), Depth: wave.Deep}
fmt.Print(display.Must(simulate.Upcrossings(context.Background(), sea, wave.Point{}, display.Simulation("", 20))).Count)
"""
)
WITH_A_CHILD = """%%
child := exec.Command("sleep", "600")
child.Start()
fmt.Println(os.Getpid(), child.Process.Pid)
time.Sleep(time.Hour)
"""


@pytest.mark.usefixtures("checkout")
class TestProtocol(jupyter_kernel_test.KernelTests):
    kernel_name = "gonb"
    language_name = "go"
    file_extension = ".go"
    code_hello_world = '%%\nfmt.Println("hello, world")'
    code_stderr = '%%\nfmt.Fprintln(os.Stderr, "careful")'
    code_generate_error = "%%\nundefined()"
    code_display_data = [
        {"code": IMPORTS + '%%\ndisplay.NewTable("", "a").Row(1).Show()', "mime": "text/html"},
        {"code": '%%\ndisplay.Figure("a", chart.New("x", "y"))', "mime": "image/png"},
    ]


def running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def assert_ended(pids):
    assert pids
    deadline = time.monotonic() + 20
    while any(map(running, pids)):
        assert time.monotonic() < deadline, f"still running: {list(filter(running, pids))}"
        time.sleep(0.05)


def next_message(kernel, kind):
    """Return the next broadcast of this kind."""
    while True:
        message = kernel.client.get_iopub_msg(timeout=120)
        if message["msg_type"] == kind:
            return message


def start_long_cell(kernel):
    """Return the IDs of the cell's process and of its child."""
    kernel.client.execute(WITH_A_CHILD)
    message = next_message(kernel, "stream")
    return [int(word) for word in message["content"]["text"].split()]


def test_no_output_is_lost_in_200_runs(kernel):
    for run in range(200):
        _, outputs = kernel.run(IMPORTS + '%%\nfmt.Print("before")\ndisplay.Markdown("shown")')
        assert [output["msg_type"] for output in outputs] == ["stream", "display_data"], run
        assert outputs[1]["content"]["data"]["text/markdown"] == "shown"


def test_a_figure_is_a_png_and_a_bar_updates_in_place(kernel):
    code = '%%\nbar := display.Progress("Work")\nbar(1, 2)\nbar(2, 2)\ndisplay.Figure("a", chart.New("x", "y"))'
    _, (first, last, figure) = kernel.run(IMPORTS + code)
    assert (first["msg_type"], last["msg_type"]) == ("display_data", "update_display_data")
    assert first["content"]["transient"] == last["content"]["transient"]
    assert base64.b64decode(figure["content"]["data"]["image/png"]).startswith(b"\x89PNG")


def test_an_error_names_its_line_and_stops_the_cells_behind_it(kernel):
    kernel.text("var a = 1")
    kernel.client.execute("!sleep 0.5\nvar a = 2\n%%\nundefined()")
    kernel.client.execute("var a = 3")
    failed, behind = (kernel.client.get_shell_msg(timeout=120)["content"] for _ in range(2))
    assert failed["traceback"] == ["cell[2]:4:1: undefined: undefined"]
    assert behind["status"] == "aborted"
    assert kernel.text("%%\nfmt.Print(a)") == "1"


def test_a_failing_silent_request_stops_nothing(kernel):
    request = {"code": "!sleep 0.5\n%%\nundefined()", "silent": True, "stop_on_error": True}
    kernel.client.shell_channel.send(kernel.client.session.msg("execute_request", request))
    kernel.client.execute("var a = 3")
    replies = [kernel.client.get_shell_msg(timeout=120)["content"] for _ in range(2)]
    assert [reply["status"] for reply in replies] == ["error", "ok"]


def test_a_comm_with_no_target_is_closed(kernel):
    request = {"comm_id": "widget", "target_name": "absent", "data": {}}
    kernel.client.shell_channel.send(kernel.client.session.msg("comm_open", request))
    assert next_message(kernel, "comm_close")["content"]["comm_id"] == "widget"


@pytest.mark.parametrize("by", ["message", "signal"])
def test_an_interrupt_ends_the_cell_and_keeps_the_kernel(kernel, by):
    kernel.text("var a = 1")
    pids = start_long_cell(kernel)
    if by == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.client.get_shell_msg(timeout=20)["content"]["ename"] == "Interrupted"
    assert_ended(pids)
    assert kernel.text("%%\nfmt.Print(a)") == "1"


def test_a_restart_forgets_everything(kernel):
    kernel.text("var a = 1")
    pids = start_long_cell(kernel)
    kernel.manager.restart_kernel()
    assert_ended(pids)
    kernel.client.wait_for_ready(timeout=60)
    assert "undefined: a" in kernel.run("%%\nfmt.Print(a)")[0]["evalue"]


@pytest.mark.parametrize(("how", "status"), [("shutdown", 0), ("kill", -signal.SIGKILL)])
def test_the_end_of_the_kernel_is_the_end_of_its_cell(kernel, how, status):
    pids = start_long_cell(kernel)
    process = kernel.manager.provisioner.process
    if how == "shutdown":
        assert kernel.client.shutdown(reply=True, timeout=20)["content"]["status"] == "ok"
    else:
        process.kill()
    assert process.wait(timeout=20) == status
    assert_ended(pids)


def test_a_message_with_another_key_is_ignored(kernel, tmp_path):
    key = kernel.client.session.key
    kernel.client.session.key = b"another key"
    kernel.client.execute("!touch unsigned")
    kernel.client.session.key = key
    kernel.text("!touch signed")
    assert os.listdir(tmp_path) == ["signed"]
    assert kernel.client.hb_channel.is_beating()


def test_a_flood_of_text_is_cut_short(kernel):
    text = kernel.text('%%\nfor range 1_000_000 { fmt.Println("123456789") }')
    assert len(text) < 3e6
    assert text.endswith("write it to a file.\n")


def simulate(kernel):
    """Return the count of crossings, and whether it had to be simulated."""
    reply, outputs = kernel.run(SIMULATE)
    assert reply["status"] == "ok", outputs
    return outputs[-1]["content"]["text"], any(output["msg_type"] == "display_data" for output in outputs)


def test_the_cache_is_shared_mended_and_never_stale(new_kernel, checkout, tmp_path, monkeypatch):
    monkeypatch.setenv("UPCROSS_CACHE", str(tmp_path / "cache"))
    one = new_kernel()
    other = new_kernel()
    with ThreadPoolExecutor() as pool:
        (count, _), (same, _) = pool.map(simulate, (one, other))
    assert count == same
    assert simulate(one) == (count, False)

    (entry,) = (tmp_path / "cache").iterdir()
    entry.write_bytes(entry.read_bytes()[:-9])
    assert simulate(other) == (count, True)
    assert simulate(one) == (count, False)

    edit = checkout / "pkg" / "display" / "edit.go"
    edit.write_text("package display\n\nconst Edited = 42\n")
    try:
        assert one.text("%%\nfmt.Print(display.Edited)") == "42"
        assert simulate(one) == (count, True)
    finally:
        edit.unlink()
