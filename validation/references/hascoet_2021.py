"""Reference values for Hascoët, Raillard and Jacques (2021), in units with Hs = ωp = 1."""

import numpy as np
from common import GRAVITY, Values
from linear import CUTS, Sea, upcrossing

LEVEL = 0.25
LONG_CRESTED = Sea(1, 2 * np.pi)
SHORT_CRESTED = Sea(1, 2 * np.pi, "cos2")
ISOTROPIC = Sea(1, 2 * np.pi, "isotropic")

# Tables 2 and 3: the sea, the heading and the speeds over cp of C1 to C5.
CONFIGURATIONS = (
    (LONG_CRESTED, 0, (-3, 0, 0.7, 4)),
    (SHORT_CRESTED, 0, (-3, 0, 0.7, 4)),
    (SHORT_CRESTED, np.pi / 4, (-3, 0, 0.7, 4)),
    (SHORT_CRESTED, np.pi / 2, (0, 0.6, 1.3, 4)),
    (ISOTROPIC, 0, (0, 0.6, 1.3, 4)),
)


def at_rest(values: Values) -> None:
    crossing = upcrossing(LONG_CRESTED, LEVEL)
    values.add("rate", crossing.rate)
    values.add("laws-at-rest", crossing.parameters("w", "w_t", "u", "u_t", "eta_x"))

    densities = []
    for sea in (SHORT_CRESTED, ISOTROPIC):
        crossing = upcrossing(sea, LEVEL)
        densities += [crossing.joint_density(pair, (0.3, 0.1)) for pair in (("u", "v"), ("u_t", "v_t"))]
    values.add("joint-densities", densities)


def under_way(values: Values, moments: list[float]) -> None:
    minima = []
    laws = []
    for sea, heading, speeds in CONFIGURATIONS:
        angles, shares = sea.directions
        beta1 = shares @ np.cos(angles - heading)
        beta2 = shares @ np.cos(angles - heading) ** 2
        slowest = moments[3] * beta1 / (moments[4] * beta2)  # Equation 61
        minima.append([slowest, upcrossing(sea, LEVEL, slowest * GRAVITY, heading).rate])

        for speed in speeds:
            crossing = upcrossing(sea, LEVEL, speed * GRAVITY, heading)
            laws.append(crossing.parameters("velocity", "w", "eta_x", "eta_y"))

    values.add("minima", minima)
    values.add("laws-under-way", laws)


def compute(values: Values) -> None:
    omega, variances = LONG_CRESTED.frequencies()
    moments = [float(variances @ omega**n) for n in range(5)]
    values.add("cuts", CUTS)
    values.add("moments", moments)

    at_rest(values)
    under_way(values, moments)

    shallow = upcrossing(Sea(4, 10, "cos2", depth=30), level=1, speed=5, heading=np.pi)
    values.add("rate-at-depth", shallow.rate)
    values.add("laws-at-depth", shallow.parameters("w", "u", "eta_x"))
    values.add("exceedance-at-depth", shallow.law("w").survival(1))
