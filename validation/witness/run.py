"""Compares the library with packages that others wrote. Run it with "make witnesses".

python run.py PROGRAM DATA [kernels|responses|readings ...]
"""

import importlib
import sys
from importlib.metadata import version
from pathlib import Path

from court import Court

WITNESSES = {"kernels": "linearwavetheory", "responses": "waveresponse", "readings": "wavespectra"}


def main(arguments: list[str]) -> int:
    if len(arguments) < 2 or not set(arguments[2:]) <= set(WITNESSES):
        sys.exit(f"usage: run.py PROGRAM DATA [{'|'.join(WITNESSES)} ...]")
    court = Court(Path(arguments[0]), Path(arguments[1]))
    for topic in arguments[2:] or WITNESSES:
        print(
            f"\n== {topic.capitalize()} against {WITNESSES[topic]} {version(WITNESSES[topic])}: largest differences =="
        )
        importlib.import_module(topic).testify(court)
    print(f"\n{court.checks - court.failures} of {court.checks} checks hold.")
    return 1 if court.failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
