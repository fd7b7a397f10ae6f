"""Reference values for the stand-in ships. A complex number is written as its real and imaginary parts."""

import numpy as np
from common import Array, Values
from ship import APPENDAGE_SHIP, WOLVERINE_SPEED, WOLVERINE_STATE, WOLVERINE_STATION


def parts(numbers: Array) -> Array:
    return np.stack([numbers.real, numbers.imag], axis=-1)


def compute(values: Values) -> None:
    omega = np.array([0.5, 0.6, 0.7, 0.8])
    values.add("frequencies", omega)

    heave, pitch = APPENDAGE_SHIP.motions(omega)
    values.add("heave", parts(heave))
    values.add("pitch", parts(pitch))

    relative, _ = WOLVERINE_STATE.at_station(omega, WOLVERINE_STATION, WOLVERINE_SPEED)
    values.add("relative-motion", parts(relative))
