"""A second-order sea as quadratic forms in standard normal amplitudes, and its cumulants (Hascoët 2022).

The variables are η, η̇, w, u and the slope along x, in that order, with velocities at z = 0 and all means removed.
With amplitudes a and b, an even variable is l·a + a'Aa + b'Bb, and an odd one is l·b + a'Cb.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from common import GRAVITY, Array, gauss, jonswap_shape, wavenumber
from linear import AREA, CUTS, GAMMA
from scipy import optimize

PEAK = 2 * np.pi / 10  # rad/s
ODD = np.array([False, True, True, False, True])  # the variables whose transfer functions are imaginary

Directions = tuple[Array, Array]  # angles in rad, and their shares of the variance


def equal_sectors(count: int) -> Directions:
    """The midpoints of equally wide sectors of the cos² spreading."""
    angles = (np.arange(count) + 0.5) * np.pi / count - np.pi / 2
    return angles, np.cos(angles) ** 2 / np.sum(np.cos(angles) ** 2)


def equal_energies(count: int) -> Directions:
    """The medians of sectors of the cos² spreading that hold equal shares of the variance."""

    def quantile(share: float) -> float:
        return float(optimize.brentq(lambda x: 0.5 + (x + np.sin(2 * x) / 2) / np.pi - share, -np.pi / 2, np.pi / 2))

    return np.array([quantile((i + 0.5) / count) for i in range(count)]), np.full(count, 1 / count)


def bound_wave(w1: Array, k1: Array, w2: Array, k2: Array, cos: float, depth: float) -> tuple[Array, Array, Array]:
    """The elevation, potential and vertical velocity of two waves' sum. Negate w2 and k2 for their difference."""
    dot = k1 * k2 * cos
    omega = w1 + w2
    k = np.sqrt((k1 + k2 * cos) ** 2 + k2 * k2 * (1 - cos * cos))
    vertical = k if np.isinf(depth) else k * np.tanh(k * depth)

    kinematic = GRAVITY / 2 * ((k1 * k1 + dot) / w1 + (k2 * k2 + dot) / w2)
    dynamic = (w1 * w1 + w2 * w2 + w1 * w2 - GRAVITY**2 * dot / (w1 * w2)) / 2
    with np.errstate(invalid="ignore", divide="ignore"):  # a wave's difference with itself is 0/0
        potential = (GRAVITY * kinematic - omega * dynamic) / (omega**2 - GRAVITY * vertical)
    return (dynamic + omega * potential) / GRAVITY, potential, vertical * potential


@dataclass(frozen=True)
class Sea:
    hs: float
    depth_factor: float = 1  # Wnl of Equation 69

    @cached_property
    def depth(self) -> float:
        if self.depth_factor == 1:
            return np.inf
        kh = optimize.brentq(lambda x: (3 / np.tanh(x) ** 3 - 1 / np.tanh(x)) / 2 - self.depth_factor, 0.05, 10)
        return float(kh * GRAVITY * np.tanh(kh) / PEAK**2)


class Grid:
    """The sea on Gauss nodes in frequency, in each of the given directions."""

    def __init__(self, sea: Sea, frequencies: int, directions: Directions) -> None:
        core = gauss([CUTS[0], 1, 1.4], frequencies // 4)
        tail = gauss([1.4, CUTS[1]], frequencies // 2)
        x, widths = np.hstack([core, tail])

        self.depth = sea.depth
        self.omega = x * PEAK
        self.k = wavenumber(self.omega, self.depth)
        self.angles, shares = directions
        self.sigma = np.sqrt(np.outer(shares, sea.hs**2 / 16 * jonswap_shape(x, GAMMA) * widths / AREA))
        self.kx = np.outer(np.cos(self.angles), self.k)

        transfers = np.broadcast_arrays(1, self.omega, self.omega, GRAVITY * self.kx / self.omega, -self.kx)
        self.linear = np.array(transfers) * self.sigma  # variable, direction, frequency
        self.bound_waves: dict[tuple[float, int], tuple[Array, Array, Array]] = {}

    def merging_limits(self) -> tuple[Array, Array]:
        """The elevation and velocity of the difference of two collinear waves, as their frequencies merge."""
        if np.isinf(self.depth):
            return 0 * self.k, 0 * self.k

        r = self.k / np.sinh(2 * self.k * self.depth)
        group_velocity = self.omega / self.k * (0.5 + r * self.depth)
        scale = -GRAVITY / (GRAVITY * self.depth - group_velocity**2)
        return scale * (0.5 + 2 * r * self.depth), scale * (GRAVITY * self.k / self.omega + group_velocity * r)

    def kernels(self, first: int, second: int, sign: int) -> Array:
        """The five variables' sum (sign 1) or difference (−1) kernels for two directions, times both amplitudes."""
        cos = np.cos(self.angles[first] - self.angles[second])
        key = (round(cos, 12), sign)
        if key not in self.bound_waves:
            rows = (self.omega[:, None], self.k[:, None])
            self.bound_waves[key] = bound_wave(*rows, sign * self.omega, sign * self.k, cos, self.depth)
        elevation, potential, vertical = self.bound_waves[key]

        omega = self.omega[:, None] + sign * self.omega
        kx = self.kx[first][:, None] + sign * self.kx[second]
        kernels = np.array([elevation, omega * elevation, vertical, kx * potential, -kx * elevation])
        if sign < 0 and first == second:
            set_down, return_flow = self.merging_limits()
            for kernel, diagonal in zip(kernels, (set_down, 0, 0, np.cos(self.angles[first]) * return_flow, 0)):
                np.fill_diagonal(kernel, diagonal)
        return kernels * np.outer(self.sigma[first], self.sigma[second])

    def pairs(self) -> Iterator[tuple[int, int]]:
        return itertools.product(range(len(self.angles)), range(len(self.angles)))

    @cached_property
    def forms(self) -> list[list[Array]]:
        """[A, B] for each even variable, and [C] for each odd one."""
        directions, frequencies = self.sigma.shape
        dense = np.empty((2, 5, directions, frequencies, directions, frequencies))
        for first, second in self.pairs():
            dense[0, :, first, :, second] = self.kernels(first, second, 1)
            dense[1, :, first, :, second] = self.kernels(first, second, -1)

        sums, differences = dense.reshape(2, 5, self.sigma.size, self.sigma.size)
        return [[s - d] if odd else [(s + d) / 2, (d - s) / 2] for odd, s, d in zip(ODD, sums, differences)]


def leading_cumulants(grid: Grid) -> tuple[Array, Array]:
    """The covariances (Equation 28), and the third cumulants without the last term of Equation 29."""
    second = np.einsum("xqn,yqn->xy", grid.linear, grid.linear)
    contracted = {1: np.zeros((5, 5, 5)), -1: np.zeros((5, 5, 5))}
    for (p, q), sign in itertools.product(grid.pairs(), (1, -1)):
        kernels = grid.kernels(p, q, sign)
        second += kernels.reshape(5, -1) @ kernels.reshape(5, -1).T
        contracted[sign] += grid.linear[:, p] @ kernels @ grid.linear[:, q].T

    third = np.zeros((5, 5, 5))  # the first index is the quadratic factor
    for z, x, y in itertools.product(range(5), repeat=3):
        if ODD[[x, y, z]].sum() % 2 == 0:
            sum_sign = -1 if ODD[x] and ODD[y] else 1
            difference_sign = -1 if ODD[y] and not ODD[x] else 1
            third[z, x, y] = sum_sign * contracted[1][z, x, y] + difference_sign * contracted[-1][z, x, y]

    return second * (ODD[:, None] == ODD), third + third.transpose(1, 0, 2) + third.transpose(1, 2, 0)


def trace_cumulants(grid: Grid) -> Array:
    """The last term of Equation 29."""
    even = np.flatnonzero(~ODD)
    odd = np.flatnonzero(ODD)
    terms = {}
    for z in even:
        a, b = grid.forms[z]
        for y in even:
            terms[z, z, y] = 8 * (np.vdot(a @ a, grid.forms[y][0]) + np.vdot(b @ b, grid.forms[y][1]))
        for x in odd:
            product = a @ grid.forms[x][0] + grid.forms[x][0] @ b
            terms.update({(z, x, y): 2 * np.vdot(product, grid.forms[y][0]) for y in odd})

    third = np.zeros((5, 5, 5))
    for indices, value in terms.items():
        for permutation in itertools.permutations(indices):
            third[permutation] = value
    return third


def extrapolated(leading: tuple[Grid, Grid], traces: tuple[Grid, Grid]) -> tuple[Array, Array]:
    """The second and third cumulants, by Richardson's rule from pairs of grids of which the second is twice as fine."""
    coarse, fine = (leading_cumulants(grid) for grid in leading)
    coarse_trace, fine_trace = (trace_cumulants(grid) for grid in traces)
    return (4 * fine[0] - coarse[0]) / 3, (4 * (fine[1] + fine_trace) - coarse[1] - coarse_trace) / 3


def cumulants(sea: Sea, directions: Directions) -> tuple[Array, Array]:
    """The limit of many frequencies."""
    leading = (Grid(sea, 128, directions), Grid(sea, 256, directions))
    return extrapolated(leading, (Grid(sea, 24, directions), Grid(sea, 48, directions)))


def continuous_cumulants(sea: Sea) -> tuple[Array, Array]:
    """The limit of many frequencies and many directions."""
    leading = (Grid(sea, 48, equal_sectors(48)), Grid(sea, 96, equal_sectors(96)))
    return extrapolated(leading, (Grid(sea, 16, equal_sectors(12)), Grid(sea, 32, equal_sectors(24))))
