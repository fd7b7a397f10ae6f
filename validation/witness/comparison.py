"""What the comparisons share: a way to call the library, and a table of the differences found."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

SAMPLES = Path(__file__).parents[2] / "pkg" / "seafile" / "testdata"


@dataclass
class Comparison:
    program: Path  # the command in ours/, built
    data: Path  # the folder of real files, which may be absent
    checks: int = 0
    failures: int = 0

    def ask(self, question: str, cases: Sequence[object]) -> list[Any]:
        done = subprocess.run(
            [self.program.resolve(), question], input=json.dumps(cases), text=True, stdout=subprocess.PIPE, check=True
        )
        return list(json.loads(done.stdout))

    def show(self, label: str, differences: ArrayLike) -> None:
        """Reports a difference whose cause a later check removes."""
        print(f"  {label:<66}{largest(differences):9.2g}")

    def check(self, label: str, differences: ArrayLike, tolerance: float) -> None:
        worst = largest(differences)
        agrees = worst <= tolerance  # false for NaN
        self.checks += 1
        self.failures += not agrees
        print(f"  {label:<66}{worst:9.2g}   within {tolerance:<8.2g}{'ok' if agrees else 'FAILED'}")

    def has_data(self, purpose: str) -> bool:
        if not self.data.is_dir():
            print(f"  Skipped {purpose}: the real data files are not at {self.data}.")
        return self.data.is_dir()


def largest(differences: ArrayLike) -> float:
    return float(np.max(np.abs(differences)))


def relative(theirs: ArrayLike, ours: ArrayLike) -> Array:
    return np.asarray(np.asarray(theirs, float) / np.asarray(ours, float) - 1)
