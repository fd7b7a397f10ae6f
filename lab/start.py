"""Open the tour in JupyterLab, with all of Jupyter's files kept inside the checkout."""

import argparse
import errno
import json
import os
import secrets
import shutil
import socket
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOUR = "/lab/tree/notebooks/tour.ipynb"
PORTS_TRIED = 50


def environment(root: Path) -> dict[str, str]:
    """Return the variables that keep Jupyter away from the user's own settings."""
    home = root / ".tools" / "jupyter"
    return {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_CONFIG_PATH": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_PATH": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "IPYTHONDIR": str(home / "ipython"),
        # Where "make gonb" puts GoNB and the tools that it calls.
        "PATH": os.pathsep.join([str(root / ".tools" / "bin"), os.environ.get("PATH", os.defpath)]),
    }


def write_json(path: Path, content: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content, indent=1) + "\n", encoding="utf-8")


def install_kernel(root: Path, *, built_in: bool) -> str:
    """Write the kernelspec that the notebooks ask for, and say which kernel is behind it."""
    variables = environment(root)
    gonb = None if built_in else shutil.which("gonb", path=variables["PATH"])
    spec: dict[str, object] = {"language": "go", "interrupt_mode": "message"}
    if gonb:
        spec["display_name"] = "Go (GoNB)"
        spec["argv"] = [gonb, f"-go_work={root}", "-kernel", "{connection_file}"]
        news = f"Kernel: GoNB, at {gonb}."
    else:
        spec["display_name"] = "Go (upcross built-in)"
        spec["argv"] = [str(root / "bin" / "upcross"), "kernel", f"--workspace={root}", "{connection_file}"]
        news = "Kernel: the built-in one. For completion and widgets, install GoNB: make gonb"
    write_json(Path(variables["JUPYTER_DATA_DIR"]) / "kernels" / "gonb" / "kernel.json", spec)
    return news


def write_settings() -> None:
    """Stop JupyterLab from fetching news, and wrap long lines of code until the user chooses otherwise."""
    write_json(
        Path(os.environ["JUPYTER_CONFIG_DIR"], "labconfig", "page_config.json"),
        {"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": True}},
    )
    editor = Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab/notebook-extension/tracker.jupyterlab-settings")
    if not editor.exists():
        write_json(editor, {"codeCellConfig": {"lineWrap": True}})


def free_port(address: str, first: int) -> int:
    """Return the first port, from this one up, on which a server could listen."""
    if not 0 < first < 2**16:
        sys.exit(f"There is no port {first}. Choose one from 1024 to 65535: make lab PORT=8888")
    for port in range(first, min(first + PORTS_TRIED, 2**16)):
        try:
            socket.create_server((address, port)).close()
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                sys.exit(f"Cannot listen on {address}:{port} ({error.strerror}). Try: make lab PORT=8888")
        else:
            return port
    sys.exit(f"Port {first} and those after it are busy. Choose another: make lab PORT=9999")


def launch(address: str, port: int, token: str, extra: list[str]) -> None:
    # Imported late, because Jupyter reads the environment as it loads. Starting it in this
    # process keeps the token out of the list of processes.
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(
        argv=[
            f"--ServerApp.ip={address}",
            f"--ServerApp.port={port}",
            "--ServerApp.port_retries=0",
            f"--ServerApp.root_dir={ROOT}",
            "--ServerApp.allow_root=True",
            "--ServerApp.log_level=WARN",
            "--LabApp.log_level=WARN",
            "--ServerApp.answer_yes=True",
            f"--IdentityProvider.token={token}",
            f"--LabApp.default_url={TOUR}",
            "--LabApp.extension_manager=readonly",
            "--MappingKernelManager.default_kernel_name=gonb",
            *extra,
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to JupyterLab.", allow_abbrev=False)
    parser.add_argument("--ip", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--port", type=int, default=8888, help="the first port to try")
    parser.add_argument("--built-in", action="store_true", help="use the built-in kernel even if GoNB is installed")
    options, extra = parser.parse_known_args()

    os.environ.update(environment(ROOT))
    print(install_kernel(ROOT, built_in=options.built_in))
    write_settings()
    port = free_port(options.ip, options.port)
    if port != options.port:
        print(f"Port {options.port} is busy; using {port}.")
    token = os.environ.get("JUPYTER_TOKEN") or secrets.token_hex(24)
    host = "127.0.0.1" if options.ip == "0.0.0.0" else options.ip
    print(f"JupyterLab (Ctrl-C stops it): http://{host}:{port}{TOUR}?token={token}", flush=True)
    launch(options.ip, port, token, extra)


if __name__ == "__main__":
    main()
