"""Compares the library with packages that others wrote. Run it with "make witnesses".

python run.py PROGRAM DATA [kernels|responses|readings|hindcasts|series|impacts ...]
"""

import importlib
import sys
from importlib.metadata import version
from pathlib import Path

from comparison import Comparison

PACKAGES = {
    "kernels": "linearwavetheory",
    "responses": "waveresponse",
    "readings": "wavespectra",
    "hindcasts": "wavespectra",
    "series": "xarray",
    "impacts": "snoopy-bv",
}


def main(arguments: list[str]) -> int:
    if len(arguments) < 2 or not set(arguments[2:]) <= set(PACKAGES):
        sys.exit(f"usage: run.py PROGRAM DATA [{'|'.join(PACKAGES)} ...]")
    comparison = Comparison(Path(arguments[0]), Path(arguments[1]))
    for topic in arguments[2:] or PACKAGES:
        print(f"\n== {topic.capitalize()} against {PACKAGES[topic]} {version(PACKAGES[topic])}: largest differences ==")
        importlib.import_module(topic).compare_all(comparison)
    print(f"\n{comparison.checks - comparison.failures} of {comparison.checks} checks hold.")
    return 1 if comparison.failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
