"""NumPy baseline for Figure 2 of Hascoet et al. (2021): records of 1e4 Tp, level Hs/4.

    OMP_NUM_THREADS=1 python3 linear_numpy.py [RECORDS]

Prints the CPU time per record of a tuned method: two inverse FFTs give quintic
B-splines of eta and u at 10 samples per Tp, and bracketed Newton finds the crossings.
"""

import json
import sys
import time
from dataclasses import dataclass
from functools import cached_property
from math import comb, factorial, pi
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft, optimize

Array = NDArray[Any]


def gauss(edges: Array, n: int) -> tuple[Array, Array]:
    """Composite Gauss-Legendre nodes and weights on consecutive panels."""
    x, w = np.polynomial.legendre.leggauss(n)
    edges = np.asarray(edges, float)
    mid, half = (edges[1:] + edges[:-1])[:, None] / 2, np.diff(edges)[:, None] / 2
    return (mid + half * x).ravel(), (half * w).ravel()


@dataclass(frozen=True)
class Sea:
    """JONSWAP, normalised to Hs^2/16 on (0, inf), then cut; never renormalised."""

    hs: float = 1.0
    tp: float = 2 * pi
    gamma: float = 3.3
    cut: tuple[float, float] = (0.01, 0.01)  # variance fractions dropped at each end

    @property
    def wp(self) -> float:
        return 2 * pi / self.tp

    def shape(self, x: Array) -> Array:
        s = np.where(x <= 1, 0.07, 0.09)
        return x**-5.0 * np.exp(-1.25 * x**-4.0) * self.gamma ** np.exp(-((x - 1) ** 2) / (2 * s * s))

    def below(self, x: float) -> float:
        """Integral of shape on (0, x); beyond x = 2 the peak factor is 1 to rounding."""
        edges = np.unique(np.minimum(np.r_[np.linspace(0.3, 1, 8), np.linspace(1, 2, 11)], x))
        t, w = gauss(edges, 24)
        tail = (np.exp(-1.25 * x**-4.0) - np.exp(-1.25 / 16)) / 5 if x > 2 else 0.0
        return float(w @ self.shape(t) + tail)

    @cached_property
    def area(self) -> float:
        return self.below(np.inf)

    @cached_property
    def limits(self) -> tuple[float, ...]:
        return tuple(
            optimize.brentq(lambda x, share: self.below(x) / self.area - share, 0.4, 100, args=(p,), xtol=1e-15)
            for p in (self.cut[0], 1 - self.cut[1])
        )

    def density(self, w: Array) -> Array:
        x = np.asarray(w, float) / self.wp
        inside = (x >= self.limits[0]) & (x <= self.limits[1])
        return inside * self.hs**2 / (16 * self.area * self.wp) * self.shape(np.maximum(x, 0.1))


D1 = Sea()


def spline_matrix(degree: int) -> Array:
    """M[j, p]: weight of coefficient i - (degree-1)/2 + j on tau^p within [i, i+1]."""
    out = np.zeros((degree + 1, degree + 1))
    for j in range(degree + 1):
        for r in range(degree - j + 1):
            for p in range(degree + 1):
                out[j, p] += (-1) ** r * comb(degree + 1, r) * comb(degree, p) * (degree - j - r) ** (degree - p)
    return out / factorial(degree)


def horner(c: Array, t: Array) -> Array:
    y = c[-1] * t
    for row in c[-2:0:-1]:
        y += row
        y *= t
    return y + c[0]


def derive(c: Array) -> Array:
    return c[1:] * np.arange(1, len(c))[:, None]


def bracketed_roots(p: Array, lo: Array, hi: Array, t: Array) -> Array:
    """Rising roots of polynomials (one per column): Newton, bisecting when it leaves the bracket."""
    root, todo, dp = t.copy(), np.arange(len(t)), derive(p)
    while len(todo):
        y = horner(p, t)
        lo, hi = np.where(y <= 0, t, lo), np.where(y > 0, t, hi)
        new = t - y / horner(dp, t)
        new = np.where((new >= lo) & (new <= hi), new, (lo + hi) / 2)
        root[todo] = new
        go = abs(new - t) > 1e-6
        t = new
        if 2 * np.count_nonzero(go) < len(go):
            todo, t, lo, hi, p, dp = todo[go], t[go], lo[go], hi[go], p[:, go], dp[:, go]
    return root


class Spline:
    """Periodic record as a uniform B-spline whose coefficients come straight from one FFT."""

    def __init__(self, size: int, bins: int, degree: int = 5) -> None:
        self.size, self.degree, self.power = size, degree, spline_matrix(degree).T
        self.gain = size / 2 / np.sinc(np.arange(bins) / size) ** (degree + 1)
        to_bezier = np.array([[comb(i, p) / comb(degree, p) for p in range(degree + 1)] for i in range(degree + 1)])
        self.bezier = to_bezier @ self.power
        self.offsets = np.arange(degree + 1)[:, None]
        self.fine = np.linspace(0, 1, 129)[:, None] ** np.arange(degree + 1)

    def coefficients(self, amplitudes: Array) -> Array:
        c, pad = fft.irfft(amplitudes * self.gain, self.size), self.degree // 2
        return np.concatenate([c[..., -pad:], c, c[..., : pad + 1]], -1)

    def pieces(self, c: Array, cell: Array) -> Array:
        return self.power @ c.take(cell + self.offsets)

    def upcrossings(self, c: Array, level: float) -> tuple[Array, Array]:
        """Cells and local times of all up-crossings; Bezier sign changes isolate the roots."""
        knots = np.correlate(c, self.power[0, :-1]) - level
        up, gap, bend = knots > 0, abs(knots), abs(np.diff(c, 2))
        most = bend[: self.size].copy()  # bounds the second derivative within each cell
        for shift in range(1, self.degree - 1):
            np.maximum(most, bend[shift : shift + self.size], out=most)
        # A cell may hide a pair of crossings only if it comes near the level and is not monotone.
        hidden = (8 * np.minimum(gap[1:], gap[:-1]) < most) & (2 * abs(np.diff(knots)) < most)
        cell = np.flatnonzero((up[1:] & ~up[:-1]) | hidden)
        ctrl = self.bezier @ c.take(cell + self.offsets) - level
        sign = ctrl > 0
        changes = (sign[1:] != sign[:-1]).sum(0)
        one, many = np.flatnonzero((changes == 1) & sign[-1]), cell[changes > 1]
        y = self.fine @ self.pieces(c, many) - level
        j, i = np.divmod(np.flatnonzero((y[:-1] <= 0) & (y[1:] > 0)), max(len(many), 1))
        cell = np.r_[cell[one], many[i]]
        lo, hi = np.r_[np.zeros(len(one)), j / 128], np.r_[np.ones(len(one)), (j + 1) / 128]
        y0, y1 = np.r_[ctrl[0, one], y[j, i]], np.r_[ctrl[-1, one], y[j + 1, i]]
        p = self.pieces(c, cell)
        p[0] -= level
        return cell, bracketed_roots(p, lo, hi, lo + (hi - lo) * y0 / (y0 - y1))


class Fig2:
    """The Fig. 2 job in units Hs = wp = 1. spline() returns rows w, w_t, u, u_t (= -g eta_x)."""

    def __init__(self, periods: int = 10_000, level: float = 0.25) -> None:
        self.periods, self.level = periods, level
        self.w = np.arange(int(D1.limits[1] * periods) + 1) / periods
        self.sd = np.sqrt(D1.density(self.w) / periods)
        self.first = np.flatnonzero(self.sd)[0]
        self.splines: dict[tuple[int, int], Spline] = {}

    def draw(self, rng: np.random.Generator) -> Array:
        a, n = np.zeros(len(self.w), complex), len(self.w) - self.first
        a[self.first :] = rng.standard_normal(2 * n).view(complex)
        return a * self.sd

    def spline(self, a: Array, rate: int = 10, degree: int = 5) -> Array:
        if (rate, degree) not in self.splines:
            self.splines[rate, degree] = Spline(rate * self.periods, len(self.w), degree)
        sp, f = self.splines[rate, degree], rate / (2 * pi)
        eta, u = sp.coefficients(a), sp.coefficients(a * self.w)
        cell, t = sp.upcrossings(eta, self.level)
        dp, q = derive(sp.pieces(eta, cell)), sp.pieces(u, cell)
        return np.array([horner(dp, t) * f, horner(derive(dp), t) * f * f, horner(q, t), horner(derive(q), t) * f])


def main(records: int = 200) -> None:
    job, rng, crossings, hist = Fig2(), np.random.default_rng(1), 0, np.zeros((4, 200))
    job.spline(job.draw(rng))
    start = time.process_time()
    for _ in range(records):
        z = job.spline(job.draw(rng))
        crossings += z.shape[1]
        for row, h in zip(z, hist):
            h += np.bincount(np.clip((row + 3) * (200 / 6), 0, 199).astype(int), minlength=200)
    print(
        json.dumps(
            {
                "cpu_s_per_record": (time.process_time() - start) / records,
                "rate_times_tp": crossings / records / job.periods,
            }
        )
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
