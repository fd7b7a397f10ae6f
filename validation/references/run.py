"""Regenerates the reference values that the claims read. Run it with "make references".

    python run.py [PAPER ...]

These programs are a second implementation of the papers, in NumPy and SciPy. Like the Go code they were written by a
model, from the same notes on the papers. They share no code with it, so they catch slips of programming and of
numerical method. They cannot catch a misreading of a paper that both have in common.
"""

import importlib
import sys
import time
from pathlib import Path

from common import Values

PAPERS = ("foundations", "psaraftis-1978", "aberg-2008", "hascoet-2020", "hascoet-2021", "hascoet-2022")


def main(arguments: list[str]) -> None:
    chosen = " ".join(arguments).replace(",", " ").split()
    unknown = sorted(set(chosen) - set(PAPERS))
    if unknown:
        sys.exit(f"no paper is called {unknown[0]!r}: give some of {', '.join(PAPERS)}")

    for paper in chosen or PAPERS:
        start = time.process_time()
        values = Values()
        importlib.import_module(paper.replace("-", "_")).compute(values)
        values.save(Path(__file__).parent / "values" / f"{paper}.json")
        print(f"{paper}: {time.process_time() - start:.0f} CPU-seconds", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
