"""The second-order kernels of wave.Interact against linearwavetheory's.

That package keeps its kernels private, so they are read off what it exports, for a sea of two waves of unit variance.
The bound spectrum has a line of variance 2H² at the sum and at the difference frequency, which gives each size.
The third moment is 3(H⁺₁₁ + H⁺₂₂) + 6(H⁺₁₂ + H⁻₁₂), which gives the signs.
"""

import itertools
import os
import subprocess
import sys
from dataclasses import dataclass, replace

import numpy as np
from comparison import Array, Comparison, relative

# These seas are so small that compiling the package would take far longer than running it as plain Python.
# Its ufuncs are compiled regardless, which fails without the compiler, so one ordinary import first caches them.
subprocess.run([sys.executable, "-c", "import linearwavetheory"], check=True)
os.environ["NUMBA_DISABLE_JIT"] = "1"

import linearwavetheory as lwt  # noqa: E402
from linearwavetheory.settings import numerical_options, physics_options, stokes_theory_options  # noqa: E402
from linearwavetheory.stokes_theory import regular_waves, surface_elevation_skewness  # noqa: E402

GRAVITY = 9.81
PHYSICS = physics_options(grav=GRAVITY, wave_type="gravity")
BOUND_ONLY = stokes_theory_options(include_nonlinear_dispersion=False, include_nonlinear_amplitude_correction=False)

# A power of two, and waves on even steps, put the package's quadrature nodes exactly on the waves.
STEP = 1 / 8  # rad/s
ANGLE_STEP = 45  # degrees
OMEGA = np.arange(24) * STEP
ANGLES = np.arange(0.0, 360, ANGLE_STEP)
DEPTHS = (np.inf, 30.0, 8.0)  # kh from 0.47 up
# With an infinite depth its bound spectrum is NaN wherever two opposed waves have one frequency: tanh(0 × ∞).
VERY_DEEP = 1e5

# Rounding, magnified a hundred times or so where the two terms of a kernel nearly cancel.
ROUNDING = 1e-12


@dataclass(frozen=True)
class Pair:
    omega: tuple[float, float]
    angle: float
    depth: float

    def density(self) -> Array:
        density = np.zeros((len(OMEGA), len(ANGLES)))
        for omega, angle in zip(self.omega, (0, self.angle), strict=True):
            density[round(omega / STEP), round(angle / ANGLE_STEP)] = 1 / (STEP * ANGLE_STEP)
        return density

    def alone(self, i: int) -> "Pair":
        return replace(self, omega=(self.omega[i], self.omega[i]), angle=0)

    def their_depth(self) -> Array:
        return np.array([min(self.depth, VERY_DEEP)])

    def their_wavenumbers(self) -> list[float]:
        """Inside its second-order functions the package solves for k with its defaults, whatever physics is given."""
        return [float(k) for k in lwt.inverse_intrinsic_dispersion_relation(np.array(self.omega), self.their_depth())]


def ours(comparison: Comparison, pairs: list[Pair], *, their_wavenumbers: bool = False) -> dict[str, Array]:
    cases = [
        {
            "omega": pair.omega,
            "k": pair.their_wavenumbers() if their_wavenumbers else [0, 0],
            "angle": pair.angle,
            "depth": pair.depth if np.isfinite(pair.depth) else 0,
        }
        for pair in pairs
    ]
    answers = comparison.ask("kernels", cases)
    return {key: np.array([answer[key] for answer in answers]) for key in answers[0]}


def their_sizes(pair: Pair) -> Array:
    """|H⁺| and |H⁻| in 1/m."""
    with np.errstate(all="ignore"):  # at frequency 0, which is not read
        bound = lwt.nonlinear_wave_spectra_1d(
            OMEGA, ANGLES, pair.density(), pair.their_depth(), nonlinear_options=BOUND_ONLY, physics_options=PHYSICS
        )
    low, high = pair.omega
    return np.asarray(np.sqrt(bound[[round((high + low) / STEP), round((high - low) / STEP)]] * STEP / 2))


def their_third_moment(pair: Pair) -> float:
    rows = np.flatnonzero(pair.density().any(axis=1))
    band = slice(rows[0], rows[-1] + 1)
    return float(surface_elevation_skewness(OMEGA[band], ANGLES, pair.density()[band], pair.their_depth(), PHYSICS))


def two_waves(comparison: Comparison, depth: float) -> None:
    frequencies = ((0.5, 0.75), (0.5, 1.25), (1.25, 1.5))
    pairs = [Pair(omega, angle, depth) for omega, angle in itertools.product(frequencies, (0, 45, 90, 135, 180))]
    sizes = np.array([their_sizes(pair) for pair in pairs])
    own = ours(comparison, pairs)
    same = ours(comparison, pairs, their_wavenumbers=True)

    # Kernels pass through zero, so differences are shares of the mean wavenumber, their natural size.
    scale = np.array([np.mean(pair.their_wavenumbers()) for pair in pairs])
    water = f"depth {depth:g} m" if np.isfinite(depth) else "deep water"
    for column, kind in enumerate(("sum", "difference")):
        comparison.show(f"{water}, {kind}, over mean k", (sizes[:, column] - abs(own[kind])) / scale)
        comparison.check("  with its wavenumbers", (sizes[:, column] - abs(same[kind])) / scale, ROUNDING)

    selves = sum(ours(comparison, [pair.alone(i) for pair in pairs], their_wavenumbers=True)["sum"] for i in (0, 1))
    signed = (np.array([their_third_moment(pair) for pair in pairs]) - 3 * selves) / 6
    comparison.check(
        f"{water}, sum + difference, signed", (signed - same["sum"] - same["difference"]) / scale, ROUNDING
    )


def wavenumbers(comparison: Comparison, waves: list[Pair]) -> None:
    own = ours(comparison, waves)["k"]
    comparison.show("wavenumber, relative", relative([wave.their_wavenumbers()[0] for wave in waves], own))

    exact = numerical_options(relative_tolerance=1e-15, maximum_number_of_iterations=100)
    solved = [lwt.inverse_intrinsic_dispersion_relation(w.omega[0], w.depth, PHYSICS, exact)[0] for w in waves]
    comparison.check("  with g = 9.81, no surface tension, iterated to the end", relative(solved, own), ROUNDING)


def stokes_waves(comparison: Comparison, waves: list[Pair]) -> None:
    """The second harmonic of a regular wave of amplitude a is ½H⁺a². Only there are its velocities public."""
    own = ours(comparison, waves)
    steepness = 0.01
    phase = np.arange(8) * np.pi / 4

    for key, name, velocity in (
        ("sum_u", "u", regular_waves.horizontal_velocity),
        ("sum_w", "w", regular_waves.vertical_velocity),
    ):
        differences = []
        for wave, k, kernel in zip(waves, own["k"], own[key], strict=True):
            series = velocity(steepness, k, wave.depth, 0, phase / k, 0, order=2, physics_options=PHYSICS)
            harmonic = np.mean(series * np.exp(2j * phase)) * 2  # the phase ωt − kx is −phase
            theirs = 2 * harmonic / (steepness / k) ** 2
            differences.append(abs(theirs - kernel * (1j if name == "w" else 1)) / (wave.omega[0] * k))
        comparison.check(f"Stokes wave, second harmonic of {name}, over ωk", differences, ROUNDING)


def compare_all(comparison: Comparison) -> None:
    waves = [Pair((omega, omega), 0, depth) for omega in (0.5, 0.75, 1.25, 1.5) for depth in DEPTHS]
    wavenumbers(comparison, waves)
    for depth in DEPTHS:
        two_waves(comparison, depth)
    stokes_waves(comparison, waves)
