"""The box hull of Jensen, Mansour and Olsen (2004) in head seas, with the time factor exp(iωe t)."""

from dataclasses import dataclass

import numpy as np
from common import GRAVITY, Array
from scipy import special


@dataclass(frozen=True)
class Hull:
    length: float
    breadth: float  # of the box: the waterline's, times the block coefficient
    draught: float
    in_phase: bool = False  # whether the phase lag is left out

    def motions(self, omega: Array, speed: float = 0) -> tuple[Array, Array]:
        """Returns heave (up) and pitch (bow down) for a unit elevation amidships."""
        k = omega**2 / GRAVITY
        alpha = 1 + speed * omega / GRAVITY
        radiated = 2 * np.sin(k * self.breadth * alpha**2 / 2) * np.exp(-k * self.draught * alpha**2)
        damping = radiated**2 / (k * self.breadth * alpha**2)

        excitation = 1 - k * self.draught + 1j * damping / alpha
        stiffness = 1 - 2 * k * self.draught * alpha**2 + 1j * damping
        section = np.exp(-k * self.draught) * excitation / stiffness
        if self.in_phase:
            section = abs(section)

        z = k * self.length / 2
        return section * special.spherical_jn(0, z), -6j / self.length * section * special.spherical_jn(1, z)

    def at_station(self, omega: Array, x: float, speed: float = 0) -> tuple[Array, Array]:
        """Returns the relative motion x m forward of amidships, and the pitch, for a unit elevation there."""
        heave, pitch = self.motions(omega, speed)
        delay = np.exp(-1j * omega**2 / GRAVITY * x)
        return 1 + delay * (x * pitch - heave), delay * pitch


APPENDAGE_SHIP = Hull(100, 16 * 0.7, 6)
WOLVERINE_STATE = Hull(151.18, 21.79 * 0.61, 6.44)
WOLVERINE_STATION = 69.49  # m
WOLVERINE_SPEED = 1.03  # m/s
