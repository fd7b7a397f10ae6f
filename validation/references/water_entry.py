"""The stand-in load model: Wagner's wetted width, the Modified Logvinovich pressure and Fictitious Body Continuation.

The force on a section is ρ(Cs V² + Ca dV/dt). The wetted interval is x = m + c cos φ, for φ from 0 to π.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from common import Array, gauss
from scipy import interpolate, ndimage, optimize

SMOOTH_ANGLE = np.radians(60)  # at which the flow leaves a smooth side
EDGE_ANGLE = np.radians(47)  # at which the fictitious body rises from a sharp edge


@dataclass
class Body:
    """A convex bottom with its lowest point at the origin. It is real from left to right, and straight beyond."""

    real_height: Callable[[Any], Any]
    real_slope: Callable[[Any], Any]
    left: float
    right: float
    kink: float = 0  # a place at which the quadrature is split
    keel_radius: float = 0

    def height(self, x: Array) -> Array:
        inner = np.clip(x, self.left, self.right)
        return self.real_height(inner) + self.slope(x) * (x - inner)

    def slope(self, x: Array) -> Array:
        real = self.real_slope(np.clip(x, self.left, self.right))
        return np.where(x < self.left, -np.tan(SMOOTH_ANGLE), np.where(x > self.right, np.tan(EDGE_ANGLE), real))

    def breaks(self, m: float, c: float) -> Array:
        """The φ of the right end, the kink and the left end."""
        return np.arccos(np.clip((np.array([self.right, self.kink, self.left]) - m) / c, -1, 1))

    def nodes(self, m: float, c: float, low: float = 0, high: float = np.pi) -> tuple[Array, Array, Array]:
        """Returns the angles and weights of a quadrature in φ, and the x of each."""
        phi, weights = gauss(np.unique(np.clip(np.r_[low, self.breaks(m, c), high], low, high)), 24)
        return phi, weights, m + c * np.cos(phi)

    def centre(self, c: float) -> float:
        """The m that meets Wagner's first condition."""

        def tilt(m: float) -> float:
            phi, weights, x = self.nodes(m, c)
            return float(weights @ (self.height(x) * np.cos(phi)))

        return float(optimize.brentq(tilt, -c, c, xtol=1e-13 * c))

    def depth(self, c: float) -> float:
        """Wagner's second condition."""
        _, weights, x = self.nodes(self.centre(c), c)
        return float(weights @ self.height(x) / np.pi)

    def half_width(self, depth: float) -> float:
        return float(optimize.brentq(lambda c: self.depth(c) - depth, 1e-3, 5, xtol=1e-14))

    def slamming(self, c: float) -> float:
        """Cs: the integral of the velocity's pressure over the real body, where it is positive."""
        m = self.centre(c)
        phi, weights, x = self.nodes(m, c)
        i0, i1, i2 = ((weights * self.slope(x)) @ np.cos(phi) ** power / np.pi for power in range(3))
        drift = -i2 / (i1 * i1 - i0 * i2)  # dm/dh
        widening = i1 / (i1 * i1 - i0 * i2)  # dc/dh

        def load(phi: Any) -> Any:
            cos = np.cos(phi)
            sin = np.sin(phi)
            return widening + drift * cos - cos**2 / (2 * sin * (1 + self.slope(m + c * cos) ** 2)) - sin / 2

        breaks = self.breaks(m, c)
        first = max(breaks[0], 1e-12) + 1e-13
        last = min(breaks[-1], np.pi - 1e-12) - 1e-13
        probes = np.linspace(first, last, 17)[1:-1]
        top = probes[np.argmax(load(probes))]

        # Nodes that are logarithmic in the distance from each contact point resolve the term in 1/sin φ.
        total = 0.0
        for end, contact, sign in ((first, 0.0, 1), (last, np.pi, -1)):
            zero = end if load(end) > 0 else optimize.brentq(load, end, top, xtol=1e-14)
            span = (abs(zero - contact), abs(top - contact))
            logs, weights = gauss(np.log(np.unique(np.clip(np.r_[span, abs(breaks - contact)], *span))), 32)
            total += c * (weights * np.exp(logs)) @ load(contact + sign * np.exp(logs))
        return total

    def added_mass(self, c: float) -> float:
        """Ca: the integral of the acceleration's pressure over the real body."""
        m = self.centre(c)
        breaks = self.breaks(m, c)
        phi, weights, x = self.nodes(m, c, breaks[0], breaks[-1])
        return float((weights * c * np.sin(phi)) @ (c * np.sin(phi) + self.height(x) - self.depth(c)))

    def separations(self) -> tuple[float, float]:
        """The half-widths at which the left and the right contact point leave the real body."""
        span = self.right - self.left
        left = optimize.brentq(lambda c: self.centre(c) - c - self.left, 1e-3 * span, 20 * span, xtol=1e-13 * span)
        right = optimize.brentq(lambda c: self.centre(c) + c - self.right, 1e-3 * span, 20 * span, xtol=1e-13 * span)
        return left, right


def foil(inclination: float) -> Body:
    """NACA 0028 of unit chord, with its nose on the left. A positive inclination in rad raises the trailing edge."""
    # The outline is a polynomial in s = √x.
    half_thickness = np.polynomial.Polynomial(1.4 * np.array([0, 0.2969, -0.1260, 0, -0.3516, 0, 0.2843, 0, -0.1015]))

    def point(s: Any) -> Any:
        return (s * s - 1j * half_thickness(s)) * np.exp(1j * inclination)

    def angle(s: Any) -> Any:
        return np.arctan2(-half_thickness.deriv()(s), 2 * s) + inclination

    start = optimize.brentq(lambda s: angle(s) + SMOOTH_ANGLE, 0, 1, xtol=1e-15)
    keel = optimize.brentq(angle, 0, 1, xtol=1e-15)
    s = np.r_[np.linspace(start, keel, 600, endpoint=False), np.linspace(keel, 1, 600)]
    outline = point(s) - point(keel)
    bottom = interpolate.CubicHermiteSpline(outline.real, outline.imag, np.tan(angle(s)))

    nose = outline.real[0]
    radius = 1 / float(bottom.derivative(2)(0.0))
    return Body(bottom, bottom.derivative(), nose, outline.real[-1], kink=0.85 * nose, keel_radius=radius)


class FoilTable:
    """The foil's force over ρ, tabulated against its inclination and √(depth / depth of full separation)."""

    def __init__(self, chord: float) -> None:
        self.inclinations = np.radians(np.arange(-8, 22.1, 0.5))
        self.roots = np.linspace(0, 1, 161)

        end_depths = []
        coefficients = []
        for inclination in self.inclinations:
            body = foil(inclination)
            first, last = sorted(body.separations())
            widths = np.r_[np.linspace(0, first, 31)[1:-1], first + (last - first) * np.linspace(0, 1, 21) ** 2]
            widths[-1] *= 1 - 1e-9

            depths = np.array([0] + [body.depth(c) for c in widths])
            pairs = [(2 * np.pi * body.keel_radius, 0.0)] + [(body.slamming(c), body.added_mass(c)) for c in widths]
            end_depths.append(depths[-1])
            coefficients.append(interpolate.PchipInterpolator(np.sqrt(depths / depths[-1]), pairs)(self.roots))

        self.end_depths = np.array(end_depths) * chord
        self.slamming = np.array(coefficients)[..., 0] * chord
        self.added_mass = np.array(coefficients)[..., 1] * chord**2

    def end_depth(self, inclination: Array) -> Array:
        return np.interp(inclination, self.inclinations, self.end_depths)

    def force(self, inclination: Array, depth: Array, velocity: Array, acceleration: Array) -> Array:
        row = np.interp(inclination, self.inclinations, np.arange(len(self.inclinations)))
        column = np.sqrt(np.clip(depth / self.end_depth(inclination), 0, 1)) * (len(self.roots) - 1)
        places = [np.broadcast_to(row, depth.shape), column]
        slamming = ndimage.map_coordinates(self.slamming, places, order=1, mode="nearest")
        added_mass = ndimage.map_coordinates(self.added_mass, places, order=1, mode="nearest")
        return slamming * velocity**2 + added_mass * acceleration
