"""What the reference programs share: quadrature, the JONSWAP shape, and the file of values that each one writes."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

GRAVITY = 9.81  # m/s²


class Values:
    """Named lists of numbers. A simulated list has a standard error for each number."""

    def __init__(self) -> None:
        self.entries: dict[str, dict[str, list[float]]] = {}

    def add(self, name: str, values: ArrayLike, std_errs: ArrayLike | None = None) -> None:
        self.entries[name] = {"values": rounded(values, 10 if std_errs is None else 7)}
        if std_errs is not None:
            self.entries[name]["std_errs"] = rounded(std_errs, 3)

    def add_batches(self, name: str, batches: ArrayLike) -> None:
        """Adds the mean of independent batches, which lie along the first axis."""
        batches = np.asarray(batches)
        self.add(name, batches.mean(axis=0), batches.std(axis=0, ddof=1) / np.sqrt(len(batches)))

    def save(self, path: Path) -> None:
        """Writes one entry a line, so that a diff shows which ones moved."""
        lines = [f"  {json.dumps(name)}: {json.dumps(entry, allow_nan=False)}" for name, entry in self.entries.items()]
        unfinished = path.with_suffix(".tmp")
        unfinished.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
        unfinished.replace(path)


def rounded(values: ArrayLike, digits: int) -> list[float]:
    """Keeps so many digits. A value that is only rounding error becomes 0, since it differs between machines."""
    flat = np.ravel(values)
    noise = 1e-13 * np.abs(flat).max()
    return [0.0 if abs(value) <= noise else float(f"{value:.{digits}g}") for value in flat]


@cache
def legendre(order: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(order)


def gauss(edges: ArrayLike, order: int) -> tuple[Array, Array]:
    """Returns the nodes and weights of a Gauss-Legendre rule on each panel between the edges."""
    nodes, weights = legendre(order)
    edges = np.asarray(edges, float)
    half_widths = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half_widths * (1 + nodes)).ravel(), (half_widths * weights).ravel()


def subdivide(edges: list[float], width: float) -> Array:
    """Adds edges until no panel is wider than the width."""
    parts = [np.linspace(a, b, int(np.ceil((b - a) / width)) + 1)[:-1] for a, b in zip(edges, edges[1:])]
    return np.append(np.concatenate(parts), edges[-1])


def jonswap_shape(x: Array, gamma: float) -> Array:
    """The JONSWAP spectrum at x = ω/ωp, unscaled. With γ = 1 its area is 1/5."""
    width = np.where(x <= 1, 0.07, 0.09)
    return x**-5.0 * np.exp(-1.25 * x**-4.0) * gamma ** np.exp(-((x - 1) ** 2) / (2 * width**2))


def wavenumber(omega: Array, depth: float) -> Array:
    """Solves ω² = gk tanh kh by Newton's method."""
    deep = omega**2 / GRAVITY
    if np.isinf(depth):
        return deep

    k = deep / np.sqrt(np.tanh(deep * depth))
    for _ in range(30):
        tanh = np.tanh(k * depth)
        k = k - (k * tanh - deep) / (tanh + k * depth * (1 - tanh**2))
    return k


def normal_density(z: Any) -> Any:
    return np.exp(-z * z / 2) / np.sqrt(2 * np.pi)


def complex_normals(rng: np.random.Generator, *shape: int) -> Array:
    return rng.standard_normal(shape) + 1j * rng.standard_normal(shape)
