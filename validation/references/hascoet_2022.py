"""Reference values for Hascoët (2022): the seven seas of its Table 1, each in 8 directions."""

import numpy as np
from common import Array, Values, wavenumber
from second_order import Grid, Sea, bound_wave, continuous_cumulants, cumulants, equal_energies, equal_sectors
from second_order_crossings import LineSampler, edgeworth_moments, edgeworth_rate, moments, saddle_point_rate

SEAS = {1: Sea(1), 2: Sea(2), 3: Sea(4), 4: Sea(6), 5: Sea(1, 2), 6: Sea(1, 4), 7: Sea(1, 6)}
LEVELS = np.arange(-4, 5) / 4  # over Hs
MOMENT_LEVELS = slice(2, 7)  # those from −Hs/2 to Hs/2
VARIABLES = {"w": 2, "u": 3, "eta_x": 4}

# Indices into (η, η̇, w, u, slope) of the correlations and third cumulants that symmetry does not make zero.
PAIRS = ((1, 2), (1, 4), (0, 3))
TRIPLES = ((0, 0, 0), (0, 1, 1), (0, 1, 2), (0, 2, 2), (0, 1, 4), (0, 4, 4), (0, 0, 3), (0, 3, 3), (1, 1, 3), (3, 3, 3))

BATCH = 2000  # lines
# The shallowest sea gets more, since its skewness of w changes so little with the level.
BATCHES = {number: 2000 if number == 7 else 250 for number in SEAS}


def crossing_pair(values: Values) -> None:
    """The elevation and potential of the sum, and then of the difference, of two waves 30° apart."""
    omega = np.array([0.6, 0.9])
    kernels = []
    for depth in (20, np.inf):
        k = wavenumber(omega, depth)
        for sign in (1, -1):
            kernels.append(bound_wave(omega[0], k[0], sign * omega[1], sign * k[1], np.cos(np.pi / 6), depth)[:2])
    values.add("crossing-pair", kernels)


def skewness(second: Array, third: Array) -> float:
    return float(third[0, 0, 0] / second[0, 0] ** 1.5)


def approximations(values: Values, number: int, grid: Grid) -> None:
    levels = LEVELS * SEAS[number].hs
    second, third = cumulants(SEAS[number], equal_sectors(8))
    std_devs = np.sqrt(np.diag(second))

    values.add(f"{number}/variances", np.diag(second))
    values.add(f"{number}/correlations", [second[pair] / std_devs[list(pair)].prod() for pair in PAIRS])
    values.add(f"{number}/third-cumulants", [third[triple] / std_devs[list(triple)].prod() for triple in TRIPLES])
    values.add(f"{number}/edgeworth-rates", edgeworth_rate(second, third, levels))
    values.add(f"{number}/saddle-point-rates", [saddle_point_rate(grid, level) for level in levels])
    for name, variable in VARIABLES.items():
        found = [edgeworth_moments(second, third, variable, level) for level in levels[MOMENT_LEVELS]]
        values.add(f"{number}/edgeworth-moments-{name}", found)


def jackknife(leaving_one_out: Array) -> Array:
    return leaving_one_out.std(axis=0) * np.sqrt(len(leaving_one_out) - 1)


def line_sampled(values: Values, number: int, grid: Grid) -> None:
    sampler = LineSampler(grid)
    rng = np.random.default_rng([2022, number])
    sums = np.array([sampler.power_sums(LEVELS * SEAS[number].hs, BATCH, rng) for _ in range(BATCHES[number])])
    values.add_batches(f"{number}/sampled-rates", sums[:, 0, :, 0])

    sums = sums[:, :, MOMENT_LEVELS]
    whole = moments(sums.sum(axis=0))
    partial = moments(sums.sum(axis=0) - sums)
    for i, name in enumerate(VARIABLES):
        values.add(f"{number}/sampled-moments-{name}", whole[i], jackknife(partial[:, i]))

        # All levels share their lines, so a change between two of them needs a standard error of its own.
        change = whole[i, -1] - whole[i, 0]
        values.add(f"{number}/sampled-change-{name}", change, jackknife(partial[:, i, -1] - partial[:, i, 0]))


def compute(values: Values) -> None:
    crossing_pair(values)
    for number, sea in SEAS.items():
        approximations(values, number, Grid(sea, 48, equal_sectors(8)))
        line_sampled(values, number, Grid(sea, 32, equal_sectors(8)))

    for number in (4, 7):
        values.add(f"{number}/continuous-skewness", skewness(*continuous_cumulants(SEAS[number])))
    second, third = cumulants(SEAS[7], equal_energies(8))
    values.add("7/equal-energy-skewness", skewness(second, third))
    values.add("7/equal-energy-rates", edgeworth_rate(second, third, LEVELS * SEAS[7].hs))
