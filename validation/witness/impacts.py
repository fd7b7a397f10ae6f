"""The S175's slam velocity of 25 years in the North Atlantic, on twelve headings, against Snoopy's.

Run as a script with the path of the ship's RAOs, it prints Snoopy's CPU time and answer for "make bench".
"""

import json
import logging
import sys
import time
from pathlib import Path

import numpy as np
import Snoopy
from comparison import Array, Comparison, relative
from Snoopy import Spectral
from Snoopy.Dataset import rec34_rev2
from Snoopy.Statistics import LongTermImpact

FORWARD, DRAUGHT = 63.8, 9.5  # m
HEADINGS, GAMMA, COSINE_POWER, YEARS = 12, 1.5, 3.0, 25.0
THREE_HOURS = 10800.0

# Our integral has a standard error of 1.5e-4. Steps of a third, in place of a half, move Snoopy's value by 3e-5.
SAMPLED = 7e-4

Snoopy.logger.setLevel(logging.WARNING)


def read_hull(path: Path) -> tuple[float, Array, Array]:
    """Returns the second speed of the VERES file, its frequencies, and the station's motion every 10° from the bow."""
    speeds, angles, frequencies = 5, 19, 36
    heave, pitch = 8, 14  # the columns of their real parts
    numbers = np.array(" ".join(path.read_text().splitlines()[10:]).split(), float).reshape(speeds, -1)[1]
    rows = numbers[5:].reshape(angles, -1)[:, 1:].reshape(angles, frequencies, -1)
    vertical = rows[..., heave : heave + 2] + FORWARD * rows[..., pitch : pitch + 2]
    return numbers[0], rows[0, :, 0], vertical[..., 0] + 1j * vertical[..., 1]


def relative_motion(path: Path, parts: int = 1, factor: float = 1) -> Spectral.Rao:
    """Tabulates it times a factor, at 300 frequencies and every 10°, with each step cut into parts."""
    speed, tabulated, vertical = read_hull(path)
    omega = np.linspace(tabulated[0], tabulated[-1], 299 * parts + 1)
    headings = np.linspace(0, 360, 36 * parts + 1)
    off_bow = abs(180 - headings)

    by_angle = np.array([np.interp(omega, tabulated, row) for row in vertical])
    hull = np.array([np.interp(off_bow, np.arange(0, 181, 10), column) for column in by_angle.T]).T
    surface = np.exp(1j * FORWARD * np.outer(np.cos(np.radians(off_bow)), omega**2 / 9.81))
    return Spectral.Rao(
        b=np.radians(headings),
        w=omega,
        cvalue=factor * (surface - hull)[:, :, None],
        refPoint=[0, 0, 0],
        waveRefPoint=[0, 0],
        forwardSpeed=speed,
        depth=-1.0,
    )


def sea_states() -> list[Spectral.SeaState]:
    return list(rec34_rev2.to_seastate_list(HEADINGS, GAMMA, Spectral.SpreadingType.Cosn, COSINE_POWER))


def their_velocity(rao: Spectral.Rao, sea_duration: float = THREE_HOURS) -> float:
    impacts = LongTermImpact(sea_states(), rao, -DRAUGHT, dss=sea_duration)
    return float(np.ravel(impacts.rp_to_x(YEARS))[0])


def height_excess() -> float:
    """The height that the package's JONSWAP spectrum holds, over the one that it was given."""
    states = sea_states()  # they own their spectra, and so must outlive them
    spectrum = states[-1].spectrums[0]
    omega = np.geomspace(0.05, 100, 100_000)
    return float(4 * np.sqrt(np.trapezoid(spectrum.compute(omega), omega)) / spectrum.hs)


def compare_all(comparison: Comparison) -> None:
    if not comparison.has_data("the S175"):
        return
    path = comparison.data / "rao" / "s175_veres.re1"
    ours = comparison.ask("impacts", [str(path)])[0]

    # The package counts the sea states that hold an exceedance. Short ones hold at most one each.
    minute = 60.0
    excess = height_excess()
    coarse, fine = (their_velocity(relative_motion(path, parts, 1 / excess), minute) for parts in (1, 2))
    rao = relative_motion(path)
    comparison.show("the slam velocity of 25 years, relative", relative(their_velocity(rao), ours))
    comparison.show("  with sea states of a minute, not 3 hours", relative(their_velocity(rao, minute), ours))
    comparison.show(f"  and its wave heights divided by {excess:.5f}", relative(coarse, ours))
    comparison.check("  and its steps halved", relative(fine, ours), SAMPLED)


def print_time(path: Path) -> None:
    rao = relative_motion(path)
    start = time.process_time()
    velocity = their_velocity(rao)
    print(json.dumps({"cpu_s_per_record": time.process_time() - start, "once": velocity}))


if __name__ == "__main__":
    print_time(Path(sys.argv[1]))
