"""NumPy baselines for configuration 4 of Hascoet (2022): records of 341 Tp, 8 directions, 9 levels.

    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 python3 second_order_numpy.py [lowrank|direct] [RECORDS]

Prints the CPU time per record, set-up excluded, of low-rank synthesis at a
tolerance of 1%, or of the double sum over all pairs of waves.
"""

import itertools
import json
import math
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft, integrate, optimize

Array = NDArray[Any]
Tables = tuple[Array, Array, Array, Array]

G = 9.81
NAMES = ("eta", "eta_t", "w", "u", "eta_x")
ODD = (False, True, True, False, True)  # transfer functions are i * real if odd, else real
RATE_LEVELS = np.arange(-4, 5) / 4  # in units of Hs
RECORD = 1024 / 3  # record length in Tp


def wavenumber(w: Array, h: float) -> Array:
    k0 = np.asarray(w, float) ** 2 / G
    if math.isinf(h):
        return k0
    k = k0 / np.sqrt(np.tanh(k0 * h))
    for _ in range(30):
        t = np.tanh(k * h)
        k = k - (k * t - k0) / (t + k * h * (1 - t * t))
    return k


def shape(x: Array, gamma: float = 3.3) -> Array:
    """Unnormalised JONSWAP in x = w / wp."""
    s = np.where(x <= 1, 0.07, 0.09)
    return x**-5.0 * np.exp(-1.25 * x**-4.0) * gamma ** np.exp(-((x - 1) ** 2) / (2 * s * s))


def _area(a: float, b: float) -> float:
    return integrate.quad(lambda x: float(shape(np.asarray(x))), a, b, epsabs=1e-14, epsrel=1e-12)[0]


AREA = _area(0.2, 1) + _area(1, 2) + _area(2, np.inf)
CUT = (
    optimize.brentq(lambda x: _area(0.2, x) / AREA - 0.01, 0.5, 1, xtol=1e-13),
    optimize.brentq(lambda x: _area(x, np.inf) / AREA - 0.01, 2, 5, xtol=1e-13),
)


@dataclass(frozen=True)
class Sea:
    hs: float
    tp: float
    h: float = math.inf
    spread: bool = True
    cut: tuple[float, float] = CUT


class Grid:
    """Components (direction q, frequency n). The frequencies are the FFT bins of a record of size Tp."""

    def __init__(self, sea: Sea, size: float, nq: int = 8) -> None:
        lo, hi = sea.cut
        self.bins = np.arange(math.ceil(lo * size), math.floor(hi * size) + 1)
        self.duration = size * sea.tp
        x, dx = self.bins / size, 1 / size
        self.sea = sea
        self.w = x * 2 * math.pi / sea.tp
        self.k = wavenumber(self.w, sea.h)
        self.Q, self.N = (nq if sea.spread else 1), len(x)
        self.th = (np.arange(self.Q) + 0.5) * math.pi / self.Q - math.pi / 2
        share = np.cos(self.th) ** 2
        self.sig = np.sqrt(np.outer(share / share.sum(), sea.hs**2 / 16 * shape(x) * dx / AREA))
        self.kx = np.outer(np.cos(self.th), self.k)
        one = np.ones_like(self.kx)
        self.lin = np.array([one, one * self.w, one * self.w, G * self.kx / self.w, -self.kx]) * self.sig

    def tables(self, d: int, sign: int) -> Tables:
        """Omega, E, P, kappa * P as N x N tables for directions d steps apart."""
        w, k, h = self.w, self.k, self.sea.h
        om, e, p, kap = pair(w[:, None], k[:, None], sign * w, sign * k, math.cos(d * math.pi / self.Q), h)
        if sign < 0 and d == 0:
            np.fill_diagonal(p, 0)
            np.fill_diagonal(e, self_limit(w, k, h)[0])
        return om, e, p, kap * p

    def block(self, q1: int, q2: int, sign: int, tables: Tables) -> Array:
        """Real kernels S of the five variables for one pair of directions, times sigma sigma."""
        om, e, p, kp = tables
        kx = self.kx[q1][:, None] + sign * self.kx[q2]
        s = np.array([e, om * e, kp, kx * p, -kx * e])
        if sign < 0 and q1 == q2:
            np.fill_diagonal(s[3], math.cos(self.th[q1]) * self_limit(self.w, self.k, self.sea.h)[1])
        s *= np.outer(self.sig[q1], self.sig[q2])
        return s

    def blocks(self) -> Iterator[tuple[int, int, Array, Array]]:
        """Yield q1, q2, S+, S- for every pair of directions."""
        for d in range(self.Q):
            tp, tm = self.tables(d, 1), self.tables(d, -1)
            for q in range(self.Q - d):
                for q1, q2 in {(q, q + d), (q + d, q)}:
                    yield q1, q2, self.block(q1, q2, 1, tp), self.block(q1, q2, -1, tm)


def pair(w1: Array, k1: Array, w2: Array, k2: Array, cosd: float, h: float) -> Tables:
    """Omega, E, P, kappa of two waves; negate w2 and k2 for the difference term."""
    dot = k1 * k2 * cosd
    om = w1 + w2
    kk = np.sqrt((k1 + k2 * cosd) ** 2 + k2 * k2 * (1 - cosd * cosd))
    kap = kk if math.isinf(h) else kk * np.tanh(kk * h)
    a = G / 2 * ((k1 * k1 + dot) / w1 + (k2 * k2 + dot) / w2)
    b = (w1 * w1 + w2 * w2 + w1 * w2 - G * G * dot / (w1 * w2)) / 2
    with np.errstate(invalid="ignore", divide="ignore"):
        p = (G * a - om * b) / (om * om - G * kap)
        return om, (b + om * p) / G, p, kap


def self_limit(w: Array, k: Array, h: float) -> tuple[Array, Array]:
    """Limits of E- and |K| P- as two collinear waves merge."""
    if math.isinf(h):
        return 0 * w, 0 * w
    r = k / np.sinh(np.minimum(2 * k * h, 700))
    cg = w / k * (0.5 + r * h)
    den = G * h - cg * cg
    return -G * (0.5 + 2 * r * h) / den, -G * (G * k / w + cg * r) / den


PHASE = np.where(ODD, 1j, 1)[:, None]


def draw(grid: Grid, rng: np.random.Generator, *batch: int) -> Array:
    """Standardised complex amplitudes (a - i b) / sigma."""
    x = rng.standard_normal((2, *batch, grid.Q, grid.N))
    return x[0] - 1j * x[1]


class Direct:
    """Plain double sum over all pairs of components; kernel tables are computed once."""

    def __init__(self, grid: Grid) -> None:
        self.g = grid
        self.tab = {(d, s): grid.tables(d, s) for d in range(grid.Q) for s in (1, -1)}

    def spectrum(self, z: Array) -> Array:
        """X[variable, bin] with x(t) = Re sum X exp(2 pi i bin t / duration)."""
        g, n = self.g, self.g.bins
        size, c = 2 * n[-1] + 1, z * g.sig
        out = np.zeros((5, size), complex)
        out[:, n] = PHASE * (g.lin * z).sum(1)
        for sign in (1, -1):
            acc = np.zeros((5, g.N, g.N), complex)
            for q1, q2 in itertools.product(range(g.Q), repeat=2):
                _, e, p, kp = self.tab[abs(q1 - q2), sign]
                cc = np.outer(c[q1] / 2, c[q2] if sign > 0 else c[q2].conj())
                kx = g.kx[q1][:, None] + sign * g.kx[q2]
                acc[0] += e * cc
                acc[2] += kp * cc
                acc[3] += kx * p * cc
                acc[4] -= kx * e * cc
            acc[1] = self.tab[0, sign][0] * acc[0]
            target = (n[:, None] + sign * n).ravel()
            for i in range(5):
                v = (PHASE[i] * acc[i]).ravel()
                out[i] += np.bincount(abs(target), v.real, size) + 1j * np.bincount(
                    abs(target), v.imag * np.sign(target), size
                )
        e0, u0 = self_limit(g.w, g.k, g.sea.h)
        power = abs(c) ** 2 / 2
        out[0, 0] -= (e0 * g.sig**2).sum()
        out[3, 0] += (np.cos(g.th)[:, None] * u0 * (power - g.sig**2)).sum()
        return out


class Factors:
    """Eigen-decomposition of the kernels of eta, u, eta_x on a basis of hat functions in frequency."""

    VARS = (0, 3, 4)

    def __init__(self, grid: Grid, knots: int = 48) -> None:
        g = self.g = grid
        at = np.linspace(math.log(g.w[0]), math.log(g.w[-1]), knots)
        hats = np.array([np.interp(np.log(g.w), at, row) for row in np.eye(knots)]).T
        self.basis = np.linalg.qr(hats * g.sig[0][:, None])[0]
        small = np.zeros((2, 3, g.Q, knots, g.Q, knots))
        self.norm2 = np.zeros((2, 3))
        for q1, q2, sp, sm in g.blocks():
            for j, s in enumerate((sp, sm)):
                for v, i in enumerate(self.VARS):
                    small[j, v, q1, :, q2] = self.basis.T @ s[i] @ self.basis
                    self.norm2[j, v] += np.vdot(s[i], s[i])
        self.eig = {}
        for j, v in itertools.product(range(2), range(3)):
            m = small[j, v].reshape(g.Q * knots, -1)
            lam, vec = np.linalg.eigh(1j * m if j and ODD[self.VARS[v]] else m)
            order = np.argsort(-abs(lam))
            self.eig[j, v] = lam[order], vec[:, order]

    def rank(self, j: int, v: int, tol: float) -> int:
        """Fewest terms that leave an rms error below tol * rms of the second-order part."""
        left = self.norm2[j, v] - np.concatenate([[0], np.cumsum(self.eig[j, v][0] ** 2)])
        ok = np.flatnonzero(left <= tol**2 * self.norm2[:, v].sum())
        r = ok[0] if len(ok) else len(left) - 1
        return int(r + r % 2 if j and ODD[self.VARS[v]] else r)

    def terms(self, j: int, v: int, r: int) -> tuple[Array, Array]:
        lam, vec = self.eig[j, v]
        return lam[:r], np.einsum("nk,qkr->nrq", self.basis, vec[:, :r].reshape(self.g.Q, self.basis.shape[1], r))


class LowRank:
    """Second-order terms as sums of squares of filtered first-order signals."""

    def __init__(self, factors: Factors, tol: float) -> None:
        self.g = factors.g
        self.ranks = {key: factors.rank(*key, tol) for key in factors.eig}
        self.terms = {}
        for key, r in self.ranks.items():
            lam, vec = factors.terms(*key, r)
            self.terms[key] = lam.astype(np.float32), vec.astype(np.complex64)

    def spectrum(self, z: Array) -> Array:
        g, n = self.g, self.g.bins
        size, nf = 2 * n[-1] + 1, fft.next_fast_len(2 * g.N - 1)
        out = np.zeros((5, size), complex)
        out[:, n] = PHASE * (g.lin * z).sum(1)
        zt = z.T.astype(np.complex64)[:, :, None]
        for (j, v), (lam, vec) in self.terms.items():
            i = Factors.VARS[v]
            if not len(lam):
                continue
            y = fft.ifft((vec @ zt)[:, :, 0].T, nf, norm="forward")
            if j == 0:
                out[i, 2 * n[0] :] += PHASE[i] / 2 * fft.fft(lam @ (y * y), norm="forward")[: 2 * g.N - 1]
            else:
                s = fft.rfft(lam @ (y.real**2 + y.imag**2), norm="forward")[: g.N]
                s[0] = s[0] / 2 - lam.sum()
                out[i, : g.N] += s
        out[1] = out[0] * 2j * math.pi * np.arange(size) / g.duration
        # kinematic condition: w = eta_t + div(eta1 u1), horizontal divergence
        nt, c = fft.next_fast_len(2 * size, True), z * g.sig
        ky, r = np.outer(np.sin(g.th), g.k), G / g.w
        f = np.zeros((6, nt // 2 + 1), complex)
        f[:, n] = [(t * c).sum(0) / 2 for t in (1, -1j * r * g.k**2, r * g.kx, -1j * g.kx, r * ky, -1j * ky)]
        f = fft.irfft(f, nt, norm="forward")
        s = 2 * fft.rfft(f[0] * f[1] + f[2] * f[3] + f[4] * f[5], norm="forward")[:size]
        s[0] /= 2
        out[2] = out[1] + s
        return out


def series(spec: Array, nt: int) -> Array:
    half = spec / 2
    half[:, 0] = spec[:, 0].real
    return fft.irfft(half, nt, norm="forward")


def cubic(y: Array, f: Array) -> Array:
    """Lagrange cubic through samples at -1, 0, 1, 2 (first axis)."""
    return f * (f - 1) * ((f + 1) * y[3] - (f - 2) * y[0]) / 6 + (f + 1) * (f - 2) * ((f - 1) * y[1] - f * y[2]) / 2


def upcrossings(x: Array, levels: Array) -> list[tuple[Array, Array]]:
    """For each level: crossing times (in samples) and the five variables there. The record is periodic.

    An interval that holds a crest or a trough is cut there, so that grazing crossings are not lost.
    """

    def stencil(i: Array) -> Array:
        return (i + np.arange(-1, 3)[:, None]) % x.shape[1]

    d0, d1 = x[1], np.roll(x[1], -1)
    start, end = np.zeros_like(d0), np.ones_like(d0)
    first, last = x[0].copy(), np.roll(x[0], -1)
    for turn, pos, value in (((d0 > 0) & (d1 <= 0), end, last), ((d0 <= 0) & (d1 > 0), start, first)):
        i = np.flatnonzero(turn)
        pos[i] = d0[i] / (d0[i] - d1[i])
        value[i] = cubic(x[0, stencil(i)], pos[i])
    found = [np.flatnonzero((first < level) & (last >= level)) for level in levels]
    counts, i = [len(f) for f in found], np.concatenate(found)
    y = x[:, stencil(i)].swapaxes(0, 1)
    e, lo, hi = y[:, 0] - np.repeat(levels, counts), start[i], end[i]
    for _ in range(16):
        f = (lo + hi) / 2
        below = cubic(e, f) < 0
        lo, hi = np.where(below, f, lo), np.where(below, hi, f)
    cuts = np.cumsum(counts)[:-1]
    return list(zip(np.split(i + f, cuts), np.split(cubic(y, f), cuts, axis=1)))


def main(method: str = "lowrank", asked: str = "") -> None:
    grid, rng = Grid(Sea(6, 10), RECORD, 8), np.random.default_rng(1)
    sim = Direct(grid) if method == "direct" else LowRank(Factors(grid), 1e-2)
    records, counts = int(asked or (3 if method == "direct" else 300)), np.zeros(len(RATE_LEVELS))
    start = time.process_time()
    for _ in range(records):
        x = series(sim.spectrum(draw(grid, rng)), 16384)
        counts += [v.shape[1] for _, v in upcrossings(x, RATE_LEVELS * grid.sea.hs)]
    print(
        json.dumps(
            {
                "cpu_s_per_record": (time.process_time() - start) / records,
                "rate_times_tp": counts[6] / records / RECORD,  # at +Hs/2
                "rates_hz": (counts / records / grid.duration).tolist(),
            }
        )
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
