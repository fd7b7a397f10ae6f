"""Three answers for the up-crossings of a second-order sea: Edgeworth's, the saddle point's, and line sampling."""

import itertools

import numpy as np
from common import Array, normal_density
from numpy.polynomial import hermite_e
from scipy import optimize, special
from second_order import ODD, Grid


def hermite(degree: int, x: Array | float) -> Array:
    return np.asarray(hermite_e.hermeval(x, [0] * degree + [1]))


def moments(power_sums: Array) -> Array:
    """Turns sums of the powers 0 to 3, on the last axis, into a mean, a standard deviation and a skewness."""
    mean, square, cube = (power_sums[..., n] / power_sums[..., 0] for n in (1, 2, 3))
    variance = square - mean**2
    return np.stack([mean, np.sqrt(variance), (cube - 3 * mean * variance - mean**3) / variance**1.5], axis=-1)


def edgeworth_rate(second: Array, third: Array, levels: Array) -> Array:
    """Equation 36."""
    elevation = np.sqrt(second[0, 0])
    velocity = np.sqrt(second[1, 1])
    x = levels / elevation
    correction = third[0, 0, 0] / elevation**3 / 6 * hermite(3, x) + third[0, 1, 1] / (elevation * velocity**2) / 2 * x
    return velocity / elevation * np.exp(-x * x / 2) / (2 * np.pi) * (1 + correction)


def edgeworth_moments(second: Array, third: Array, variable: int, level: float) -> Array:
    """The moments of Equation 39 with its negative part set to zero (section 5.4.3)."""
    chosen = [0, 1, variable]
    lower = np.linalg.cholesky(second[np.ix_(chosen, chosen)])
    inverse = np.linalg.inv(lower)
    whitened = np.einsum("ai,bj,ck,ijk->abc", inverse, inverse, inverse, third[np.ix_(chosen, chosen, chosen)])

    # In whitened coordinates z1 is fixed by the level, and the correction is a Hermite series in z2 and z3.
    z1 = level / lower[0, 0]
    series = np.zeros((4, 4))
    series[0, 0] = 1
    for indices in itertools.product(range(3), repeat=3):
        series[indices.count(1), indices.count(2)] += whitened[indices] / 6 * hermite(indices.count(0), z1)

    # (z2, z3) is turned so that y is the variable. Rice's integrand is a quartic in the other coordinate t.
    spread = np.hypot(lower[2, 1], lower[2, 2])
    cos = lower[2, 1] / spread
    sin = lower[2, 2] / spread
    y = np.linspace(-12, 12, 48001)
    t = np.arange(-2.0, 3.0)
    z2 = cos * y[:, None] + sin * t
    z3 = sin * y[:, None] - cos * t
    quartic = (z2 * hermite_e.hermeval2d(z2, z3, series)) @ np.linalg.inv(np.vander(t, increasing=True)).T

    # The integrals of tⁿφ(t) over the half-line on which the surface rises.
    start = -cos * y / sin
    tails = [special.ndtr(-start), normal_density(start)]
    for n in range(2, 5):
        tails.append(start ** (n - 1) * tails[1] + (n - 1) * tails[n - 2])

    density = np.maximum(normal_density(y) * (quartic * np.stack(tails, axis=-1)).sum(axis=-1), 0)
    return moments(density @ np.vander(spread * y, 4, increasing=True)) + [lower[2, 0] * z1, 0, 0]


def saddle_point_rate(grid: Grid, level: float) -> float:
    """The saddle-point density of η, times the mean positive velocity under the tilted Gaussian law."""
    linear = grid.linear.reshape(5, -1)
    a_values, a_vectors = np.linalg.eigh(grid.forms[0][0])
    b_values, b_vectors = np.linalg.eigh(grid.forms[0][1])
    on_a = a_vectors.T @ linear[0]
    eigenvalues = np.r_[a_values, b_values]
    squares = np.r_[on_a**2, 0 * b_values]

    def tilted_mean(t: float) -> float:
        gain = 1 / (1 - 2 * t * eigenvalues)
        return float(np.sum(eigenvalues * (gain - 1) + squares * t * (1 - t * eigenvalues) * gain**2))

    t = optimize.brentq(lambda t: tilted_mean(t) - level, 0.4999 / eigenvalues.min(), 0.4999 / eigenvalues.max())
    gain = 1 / (1 - 2 * t * eigenvalues)
    generating = np.sum(np.log(gain) / 2 - t * eigenvalues + t * t * squares * gain / 2)
    variance = np.sum(2 * eigenvalues**2 * gain**2 + squares * gain**3)

    a_gain, b_gain = np.split(gain, 2)
    coupling = a_vectors.T @ grid.forms[1][0] @ b_vectors
    on_b = b_vectors.T @ linear[1] + (t * on_a * a_gain) @ coupling
    velocity_variance = on_b**2 @ b_gain + a_gain @ coupling**2 @ b_gain
    return float(np.exp(generating - t * level) * np.sqrt(velocity_variance / variance) / (2 * np.pi))


class LineSampler:
    """Rice's formula with the one Gaussian coordinate s that gives the linear elevation integrated exactly."""

    def __init__(self, grid: Grid) -> None:
        self.linear = grid.linear.reshape(5, -1).astype(np.float32)
        self.forms = [[matrix.astype(np.float32) for matrix in form] for form in grid.forms]
        self.axis = self.linear[0] / np.linalg.norm(self.linear[0])

    def draw(self, lines: int, rng: np.random.Generator) -> Array:
        """Returns c[power, variable, line]: along a line each variable is c0 + c1·s + c2·s²."""
        a, b = rng.standard_normal((2, lines, len(self.axis)), np.float32)
        a -= np.outer(a @ self.axis, self.axis)

        c = np.zeros((3, 5, lines))
        for i, form in enumerate(self.forms):
            if ODD[i]:
                turned = b @ form[0].T
                c[0, i] = b @ self.linear[i] + np.vecdot(a, turned)
                c[1, i] = turned @ self.axis
                continue

            turned = a @ form[0]
            mean = form[0].trace() + form[1].trace()
            c[0, i] = a @ self.linear[i] + np.vecdot(a, turned) + np.vecdot(b, b @ form[1]) - mean
            c[1, i] = self.linear[i] @ self.axis + 2 * turned @ self.axis
            c[2, i] = self.axis @ form[0] @ self.axis
        return c

    def power_sums(self, levels: Array, lines: int, rng: np.random.Generator) -> Array:
        """Returns sums[variable, level, power] of w, u and the slope, per second. The power 0 is the rate."""
        c = self.draw(lines, rng)
        sums = np.zeros((3, len(levels), 4))
        for j, level in enumerate(levels):
            discriminant = c[1, 0] ** 2 - 4 * c[2, 0] * (c[0, 0] - level)
            slope = np.sqrt(np.where(discriminant > 0, discriminant, 1))
            q = -(c[1, 0] + np.copysign(slope, c[1, 0])) / 2
            for s in ((c[0, 0] - level) / q, q / c[2, 0]):
                x = c[0] + s * (c[1] + s * c[2])
                weights = (discriminant > 0) * normal_density(s) / slope * abs(x[1]) / 2

                # Reversing time turns a down-crossing into an up-crossing, and flips the odd variables.
                v = np.where(ODD[2:, None], np.sign(x[1]), 1) * x[2:]
                sums[:, j] += np.stack([np.ones_like(v), v, v * v, v * v * v], axis=1) @ weights / lines
        return sums
