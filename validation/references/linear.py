"""A linear sea, and the law of its variables at up-crossings (Hascoët et al. 2021).

A component is Re{A exp(i(ωt − kx cos θ − ky sin θ))}.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from common import GRAVITY, Array, gauss, jonswap_shape, wavenumber
from scipy import optimize, special

GAMMA = 3.3


def area_below(x: float) -> float:
    """The integral of the JONSWAP shape from 0 to x. Beyond x = 2 its peak factor is 1 to rounding."""
    edges = np.unique(np.minimum(np.r_[np.linspace(0.3, 1, 8), np.linspace(1, 2, 11)], x))
    nodes, weights = gauss(edges, 24)
    tail = (np.exp(-1.25 * x**-4.0) - np.exp(-1.25 / 16)) / 5 if x > 2 else 0.0
    return float(weights @ jonswap_shape(nodes, GAMMA) + tail)


def share_point(share: float) -> float:
    """The ω/ωp below which the given share of the variance lies."""
    return float(optimize.brentq(lambda x: area_below(x) / AREA - share, 0.4, 100, xtol=1e-15))


AREA = area_below(np.inf)
CUTS = (share_point(0.01), share_point(0.99))


@dataclass(frozen=True)
class Sea:
    """JONSWAP scaled to Hs, with 1% of its variance then cut off each end. It travels along +x."""

    hs: float
    tp: float
    spreading: str = "none"  # or "cos2" or "isotropic"
    depth: float = np.inf

    def frequencies(self, order: int = 32) -> tuple[Array, Array]:
        """Returns frequencies in rad/s, and the variance that each stands for."""
        x, widths = gauss([CUTS[0], 0.8, 1, 1.2, 1.6, 2.5, CUTS[1]], order)
        return x * 2 * np.pi / self.tp, self.hs**2 / 16 * jonswap_shape(x, GAMMA) * widths / AREA

    @cached_property
    def directions(self) -> tuple[Array, Array]:
        """Returns directions in rad, and their shares of the variance."""
        if self.spreading == "none":
            return np.zeros(1), np.ones(1)

        reach = np.pi / 2 if self.spreading == "cos2" else np.pi
        angles, weights = gauss([-reach, 0, reach], 32)
        if self.spreading == "cos2":
            weights = weights * np.cos(angles) ** 2
        return angles, weights / weights.sum()


@dataclass
class Law:
    """The law of shift + rayleigh·R + normal·N, with R a unit Rayleigh variable and N a standard normal one."""

    shift: float
    rayleigh: float
    normal: float

    def parameters(self) -> list[float]:
        return [self.shift, self.rayleigh, self.normal]

    def survival(self, x: float) -> float:
        spread = np.hypot(self.rayleigh, self.normal)
        z = (x - self.shift) / max(self.normal, 1e-100)
        rho = self.rayleigh / spread
        return float(special.ndtr(-z) + rho * np.exp(-(((x - self.shift) / spread) ** 2) / 2) * special.ndtr(rho * z))


class Crossing:
    """The up-crossings of a level by the variable "motion", whose rate of change is the variable "velocity"."""

    def __init__(self, transfers: dict[str, Array], variances: Array, level: float) -> None:
        self.names = list(transfers)
        rows = np.array([h.ravel() for h in transfers.values()])
        self.covariance = ((rows * variances.ravel()) @ rows.conj().T).real

        motion = self.names.index("motion")
        velocity = self.names.index("velocity")
        m0 = self.covariance[motion, motion]
        m2 = self.covariance[velocity, velocity]
        self.rate = np.sqrt(m2 / m0) / (2 * np.pi) * np.exp(-(level**2) / (2 * m0))

        on_motion = self.covariance[motion] / np.sqrt(m0)
        self.shift = on_motion * level / np.sqrt(m0)
        self.rayleigh = self.covariance[velocity] / np.sqrt(m2)
        self.residual = self.covariance - np.outer(on_motion, on_motion) - np.outer(self.rayleigh, self.rayleigh)

    def law(self, name: str) -> Law:
        i = self.names.index(name)
        is_rounding = self.residual[i, i] < 1e-13 * self.covariance[i, i]
        return Law(self.shift[i], self.rayleigh[i], 0.0 if is_rounding else np.sqrt(self.residual[i, i]))

    def parameters(self, *names: str) -> list[list[float]]:
        return [self.law(name).parameters() for name in names]

    def joint_density(self, names: tuple[str, str], x: tuple[float, float]) -> float:
        """Equation A.13."""
        chosen = [self.names.index(name) for name in names]
        residual = self.residual[np.ix_(chosen, chosen)]
        precision = np.linalg.inv(residual)
        rayleigh = self.rayleigh[chosen]
        offset = np.asarray(x) - self.shift[chosen]

        a = 1 + rayleigh @ precision @ rayleigh
        t = offset @ precision @ rayleigh / np.sqrt(a)
        q = offset @ precision @ offset
        core = np.exp(-q / 2) + np.sqrt(2 * np.pi) * t * np.exp((t * t - q) / 2) * special.ndtr(t)
        return float(core / (a * np.sqrt(np.linalg.det(2 * np.pi * residual))))


def upcrossing(sea: Sea, level: float, speed: float = 0, heading: float = 0) -> Crossing:
    """The crossings at a point that keeps its level, with the transfer functions of Equations 21 and 43."""
    frequencies, variances = sea.frequencies()
    angles, shares = sea.directions
    omega, theta = np.meshgrid(frequencies, angles, indexing="ij")
    k = wavenumber(omega, sea.depth)
    kx = k * np.cos(theta)
    ky = k * np.sin(theta)

    transfers = {
        "motion": np.ones_like(omega),
        "velocity": 1j * (omega - speed * k * np.cos(theta - heading)),
        "u": GRAVITY * kx / omega,
        "v": GRAVITY * ky / omega,
        "w": 1j * omega,
        "u_t": 1j * GRAVITY * kx,
        "v_t": 1j * GRAVITY * ky,
        "w_t": -(omega**2),
        "eta_x": -1j * kx,
        "eta_y": -1j * ky,
    }
    return Crossing(transfers, np.outer(variances, shares), level)
