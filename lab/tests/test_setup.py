"""What make lab does on machines that are not as it expects."""

import json
import shutil
import socket
import subprocess

import pytest

import start


def script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize(
    ("python", "advice"),
    [
        (None, "was not found. Install Python 3.11 or later"),
        ('[ "$1" = -V ] && echo Python 3.8.10', "Python 3.8.10, which is too old"),
        ('[ "$1" != -m ]', "apt-get install python3-venv"),
    ],
    ids=["absent", "old", "without venv"],
)
def test_an_unfit_python_is_named_with_the_remedy(tmp_path, python, advice):
    for name in ("make", "lab"):
        shutil.copytree(start.ROOT / name, tmp_path / name)
    shutil.copy(start.ROOT / "Makefile", tmp_path)
    if python:
        script(tmp_path / "python", python)
    done = subprocess.run(["make", "lab", f"PYTHON={tmp_path}/python"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode != 0
    assert advice in done.stderr


def test_gonb_is_used_when_it_is_on_the_path(tmp_path, monkeypatch):
    def spec():
        return json.loads((tmp_path / ".tools/jupyter/data/kernels/gonb/kernel.json").read_text())

    monkeypatch.setenv("PATH", str(tmp_path / "on path"))
    assert "make gonb" in start.install_kernel(tmp_path, built_in=False)
    assert spec()["display_name"] == "Go (upcross built-in)"

    stand_in = script(tmp_path / "on path" / "gonb", "exit 1")
    assert "GoNB, at" in start.install_kernel(tmp_path, built_in=False)
    assert spec()["display_name"] == "Go (GoNB)"
    assert spec()["argv"][:2] == [str(stand_in), f"-go_work={tmp_path}"]
    assert spec()["interrupt_mode"] == "message"


def test_with_no_free_port_it_says_what_to_do(monkeypatch):
    monkeypatch.setattr(start, "PORTS_TRIED", 1)
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(SystemExit, match="make lab PORT="):
        start.free_port("127.0.0.1", busy.getsockname()[1])
