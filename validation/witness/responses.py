"""Variances of a ship's motions against waveresponse's, at rest, since that package has no forward speed.

Each side reads the RAOs from a WAMIT file, mirrors them, builds the sea, turns the ship and moves to a station.
"""

import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import waveresponse as wr
from comparison import Array, Comparison, relative
from scipy.integrate import quad

MODES = {"heave": 3, "roll": 4, "pitch": 5}  # WAMIT's numbers
ANGLE_STEP = 5  # degrees; the tables' angles and every heading here are multiples of it

# The trapezoidal rule's error is a series in even powers of the step while kinks lie on nodes. Three grids remove
# two terms, and adding a finer one moves the result by 4e-7.
EXTRAPOLATED = 1e-6
# The library's rule over directions does not break at a table's angles, and accepts a change of this much at kinks.
ACROSS_KINKS = 1e-3


@dataclass(frozen=True)
class Case:
    path: str
    spread: bool
    heading: float
    direction: float = 30
    hs: float = 6
    tp: float = 10
    gamma: float = 3.3
    band: tuple[float, float] = (0.3, 2.0)
    station: tuple[float, float] = (90, 15)


def write_oscillators(path: Path) -> Path:
    """Writes the RAOs of an invented ship, so that there is one to compare without the real files."""
    lines = []
    for period in np.arange(3, 24, 0.5):
        omega = 2 * np.pi / period
        k = omega**2 / 9.81
        for heading in range(0, 181, 10):
            cos = np.cos(np.radians(heading))
            sin = np.sin(np.radians(heading))
            for mode, force, natural in ((3, 1, 0.8), (4, -1j * k * sin, 0.5), (5, 1j * k * cos, 0.9)):
                h = force * np.exp(-k * (8 + 5j * cos)) / (1 - (omega / natural) ** 2 + 0.3j * omega / natural)
                lines.append(f"{period} {heading} {mode} {abs(h)} {np.angle(h, deg=True)} {h.real} {h.imag}\n")
    path.write_text("".join(lines))
    return path


def read_raos(case: Case) -> list[wr.RAO]:
    """Heave, roll, pitch and the station's vertical motion."""
    table = np.loadtxt(case.path)
    raos = []
    for name, mode in MODES.items():
        rows = table[table[:, 2] == mode]
        rows = rows[np.lexsort((rows[:, 1], -rows[:, 0]))]
        omega = np.unique(2 * np.pi / rows[:, 0])
        headings = np.unique(rows[:, 1])
        values = (rows[:, 5] + 1j * rows[:, 6]).reshape(len(omega), len(headings))
        half = wr.RAO(omega, headings, values, degrees=True, clockwise=False, waves_coming_from=False)
        raos.append(wr.mirror(half, name))
    return [*raos, wr.rigid_transform_heave(np.array([*case.station, 0]), *raos)]


def sea(case: Case, knots: Array, parts: int) -> wr.WaveBinSpectrum:
    """The package's own JONSWAP and spreading, with every step of the RAOs' table cut into parts."""
    edges = np.unique(np.clip([*knots, 2 * np.pi / case.tp], *case.band))
    omega = np.interp(np.arange((len(edges) - 1) * parts + 1) / parts, np.arange(len(edges)), edges)
    _, density = wr.JONSWAP(omega)(case.hs, case.tp, gamma=case.gamma)

    angles = np.array([case.direction], float)
    shares = np.ones(1)
    if case.spread:
        step = ANGLE_STEP / parts
        spreading = wr.CosineHalfSpreading(s=1, degrees=True)
        angles = np.arange(0, 360, step)
        shares = np.array([spreading(None, angle - case.direction) * step for angle in angles])
    values = np.outer(density, shares)
    return wr.WaveBinSpectrum(omega, angles, values, degrees=True, clockwise=False, waves_coming_from=False)


def their_variances(case: Case, raos: list[wr.RAO], parts: int, reshape: str) -> Array:
    wave = sea(case, raos[0].freq(), parts)
    spectra = [wr.calculate_response(rao, wave, case.heading, heading_degrees=True, reshape=reshape) for rao in raos]
    return np.array([*(spectrum.var() for spectrum in spectra), spectra[-1].moment(2, freq_hz=False)])


def jonswap_excess(case: Case) -> float:
    """The package's JONSWAP variance over Hs²/16: it scales by the approximation 1 − 0.287 ln γ."""

    def density(omega: float) -> float:
        return float(wr.JONSWAP([omega])(case.hs, case.tp, gamma=case.gamma)[1][0])

    peak = 2 * np.pi / case.tp
    return float(quad(density, peak / 5, peak)[0] + quad(density, peak, np.inf)[0]) / (case.hs**2 / 16)


def compare(comparison: Comparison, name: str, cases: list[Case]) -> None:
    ours = comparison.ask("variances", [asdict(case) for case in cases])
    raos = read_raos(cases[0])
    excess = jonswap_excess(cases[0])

    default = [their_variances(case, raos, 2, "rao_squared") for case in cases]
    coarse, middle, fine = (np.array([their_variances(v, raos, parts, "rao") for v in cases]) for parts in (2, 4, 8))
    comparison.show(f"{name}, relative", relative(default, ours))
    comparison.show("  interpolating H, not |H|²", relative(coarse, ours))
    comparison.show(f"  and its JONSWAP divided by {excess:.5f}", relative(coarse / excess, ours))

    limit = (64 * fine - 20 * middle + coarse) / 45 / excess  # Richardson's rule, twice
    spread = cases[0].spread
    comparison.check("  and its step taken to zero", relative(limit, ours), ACROSS_KINKS if spread else EXTRAPOLATED)
    if spread:
        broken = comparison.ask("variances", [asdict(case) | {"angleStep": ANGLE_STEP} for case in cases])
        comparison.check("  and our quadrature broken at the table's angles", relative(limit, broken), EXTRAPOLATED)


def compare_all(comparison: Comparison) -> None:
    with tempfile.TemporaryDirectory() as folder:
        ships = {"invented ship": write_oscillators(Path(folder, "oscillators.4"))}
        if comparison.has_data("the tanker"):
            ships["tanker"] = comparison.data / "rao" / "tanker_wamit.4"
        for name, path in ships.items():
            for spread, crests in ((False, "long-crested"), (True, "short-crested")):
                # Waves on the bow, the beam and the quarter, from both sides, on and between the tables' angles.
                compare(
                    comparison, f"{name}, {crests}", [Case(str(path), spread, heading) for heading in (235, 120, 345)]
                )
