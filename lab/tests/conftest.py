"""The tests work in a copy of the checkout whose path holds spaces, and change no tracked file."""

import os
import shutil
import subprocess

import pytest
from jupyter_client.manager import start_new_kernel

import start


@pytest.fixture(scope="session")
def checkout(tmp_path_factory):
    root = tmp_path_factory.mktemp("lab") / "my checkout"
    shutil.copytree(start.ROOT, root, ignore=shutil.ignore_patterns(".*", "bin", "build", "dist", "__pycache__"))
    (root / ".venv-lab").symlink_to(start.ROOT / ".venv-lab")
    subprocess.run(["make", "lab-setup"], cwd=root, check=True)
    with pytest.MonkeyPatch.context() as patch:
        for name, value in start.environment(root).items():
            patch.setenv(name, value)
        patch.setenv("UPCROSS_QUICK", "1")
        patch.setenv("UPCROSS_CACHE", str(root.parent / "cache"))
        for name in ("MAKEFLAGS", "JUPYTER_TOKEN"):
            patch.delenv(name, raising=False)
        start.install_kernel(root, built_in=True)
        yield root


class Kernel:
    """The built-in kernel, through Jupyter's own client."""

    def __init__(self, folder):
        self.manager, self.client = start_new_kernel(kernel_name="gonb", cwd=os.fspath(folder))

    def run(self, code, on_output=lambda message: None):
        """Return the cell's reply and its outputs."""
        outputs = []

        def keep(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append(message)
                on_output(message)

        return self.client.execute_interactive(code, output_hook=keep, timeout=300)["content"], outputs

    def text(self, code):
        """Return what a cell that must succeed prints."""
        reply, outputs = self.run(code)
        assert reply["status"] == "ok", [output["content"] for output in outputs]
        return "".join(output["content"].get("text", "") for output in outputs)

    def stop(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel()


@pytest.fixture
def new_kernel(checkout, tmp_path):
    kernels = []

    def new():
        kernels.append(Kernel(tmp_path))
        return kernels[-1]

    yield new
    for kernel in kernels:
        kernel.stop()


@pytest.fixture
def kernel(new_kernel):
    return new_kernel()
