"""The theory of Psaraftis (1978), and a simulation of slams in long records.

A slam is an up-crossing of the level −draught by the relative motion, at the threshold velocity or faster.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from common import GRAVITY, Array, complex_normals, gauss, legendre, normal_density, subdivide
from scipy import fft, integrate, special

SAMPLES = 2**20  # in a record
STEP = 0.1  # s


class Motion:
    """A Gaussian relative motion met in head seas. Its density is over the waves' own frequency, between the edges."""

    def __init__(self, density: Callable[[Array], Array], edges: list[float], speed: float = 0) -> None:
        self.density = density
        self.edges = edges
        self.speed = speed

        omega, widths = gauss(subdivide(edges, 0.008), 8)
        self.encounter = omega + omega**2 * speed / GRAVITY
        self.variances = density(omega) * widths
        self.m0 = self.variances.sum()
        self.m2 = self.variances @ self.encounter**2
        self.mean_period = 2 * np.pi * np.sqrt(self.m0 / self.m2)  # Equation 17

    def autocovariance(self, times: Array) -> Array:
        """Returns ψ and its first two derivatives."""
        blocks = []
        for block in np.array_split(times, len(times) // 256 + 1):
            phase = np.outer(block, self.encounter)
            cos = np.cos(phase)
            slope = -np.sin(phase) @ (self.variances * self.encounter)
            blocks.append([cos @ self.variances, slope, -cos @ (self.variances * self.encounter**2)])
        return np.concatenate(blocks, axis=1)

    @cached_property
    def fourier_scales(self) -> tuple[Array, Array]:
        """The encounter frequencies of a record up to the highest with energy, and the size of each one's amplitude."""
        spacing = 2 * np.pi / (SAMPLES * STEP)
        encounter = np.arange(0, self.encounter.max() + 0.01, spacing)
        omega = 2 * encounter / (1 + np.sqrt(1 + 4 * encounter * self.speed / GRAVITY))
        inside = (omega > self.edges[0]) & (omega < self.edges[-1])
        density = np.zeros_like(encounter)
        density[inside] = self.density(omega[inside]) / (1 + 2 * omega[inside] * self.speed / GRAVITY)
        return encounter, np.sqrt(density * spacing) * SAMPLES / 2


@dataclass
class Slams:
    motion: Motion
    draught: float
    threshold: float

    @property
    def rate(self) -> float:
        """Equation 1."""
        exponent = self.draught**2 / self.motion.m0 + self.threshold**2 / self.motion.m2
        return float(np.exp(-exponent / 2) / self.motion.mean_period)

    def intensity(self, times: Array) -> Array:
        """φ of Equation 7, with its inner integral in closed form. It is 0/0 at t = 0, and is taken as 0 near there."""
        m0 = self.motion.m0
        earliest = 0.01 * self.motion.mean_period
        psi, slope, curvature = self.motion.autocovariance(np.maximum(times, earliest))

        # The law of the two velocities, given that the motion is at the level both times.
        determinant = m0**2 - psi**2
        mean = self.draught * slope / (m0 + psi)  # of the first; the second has the opposite mean
        variance = self.motion.m2 - m0 * slope**2 / determinant
        rho = np.clip((-curvature - psi * slope**2 / determinant) / variance, -1 + 1e-12, 1 - 1e-12)
        std_dev = np.sqrt(variance)

        nodes, weights = legendre(64)
        low = np.maximum((self.threshold - mean) / std_dev, -8)
        half_width = (np.maximum(low, 0) + 8 - low) / 2
        z = low + half_width * (1 + nodes[:, None])

        second_mean = -mean + rho * std_dev * z
        second_std_dev = std_dev * np.sqrt(1 - rho**2)
        excess = (second_mean - self.threshold) / second_std_dev
        inner = second_mean * special.ndtr(excess) + second_std_dev * normal_density(excess)
        product = half_width * (weights @ ((mean + std_dev * z) * normal_density(z) * inner))

        density = np.exp(-(self.draught**2) / (m0 + psi)) / (2 * np.pi * np.sqrt(determinant))
        return np.where(times < earliest, 0.0, product * density / self.rate)

    def simulate_intervals(self, rng: np.random.Generator) -> Array:
        """Returns the times between the slams of one periodic record of 29 hours."""
        encounter, scale = self.motion.fourier_scales
        amplitudes = scale * complex_normals(rng, len(encounter))
        depth = fft.irfft(amplitudes, SAMPLES) + self.draught
        rise = fft.irfft(1j * encounter * amplitudes, SAMPLES) * STEP

        # Each crossing is found on the cubic a + bu + cu² + du³ that matches both ends of its step.
        start = np.flatnonzero((depth < 0) & (np.roll(depth, -1) >= 0))
        end = (start + 1) % SAMPLES
        a = depth[start]
        b = rise[start]
        c = 3 * (depth[end] - a) - 2 * b - rise[end]
        d = -2 * (depth[end] - a) + b + rise[end]
        u = np.zeros(len(start))
        for halving in range(1, 21):
            trial = u + 0.5**halving
            u = np.where(a + trial * (b + trial * (c + trial * d)) < 0, trial, u)

        velocity = (b + u * (2 * c + 3 * u * d)) / STEP
        times = (start + u)[velocity >= self.threshold] * STEP
        return np.diff(np.r_[times, times[0] + SAMPLES * STEP])


class IntervalLaw:
    """Equations 13 to 18 by trapezoids up to 400 s. Later than that φ is taken to be λ."""

    def __init__(self, slams: Slams) -> None:
        self.rate = slams.rate
        self.times = np.arange(0, 400.01, 0.025)
        self.intensity = slams.intensity(self.times)
        self.integral = integrate.cumulative_trapezoid(self.intensity, self.times, initial=0)

        survival = np.exp(-self.integral)
        self.density = self.intensity * survival
        self.mean = np.trapezoid(survival, self.times) + survival[-1] / self.rate
        tail = survival[-1] * (self.times[-1] / self.rate + self.rate**-2)
        self.std_dev = np.sqrt(2 * (np.trapezoid(self.times * survival, self.times) + tail) - self.mean**2)

    def cdf(self, times: Array) -> Array:
        return 1 - np.exp(-np.interp(times, self.times, self.integral))

    def count_variance(self, duration: float) -> float:
        excess = np.trapezoid((duration - self.times) * (self.intensity - self.rate), self.times)
        return float(self.rate * duration + 2 * self.rate * excess)
