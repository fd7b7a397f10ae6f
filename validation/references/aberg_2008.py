"""Reference values for Åberg, Rychlik and Leadbetter (2008), who print their results only as figures."""

import numpy as np
import palm
from common import Array, Values, jonswap_shape
from scipy import ndimage

SLOPE_SPEEDS: list[float | None] = [None, 7, 13, 16]  # of Figure 3, m/s
SIZE_SPEEDS = SLOPE_SPEEDS[:3]  # of Figure 4
SHAPES = ((30, 30, 2.5, -2.5), (20, 45, 2, -3))  # x2, x3, H2 and H3, m
SIZES = ((30, 4), (60, 5), (100, 9))  # half-wavelength and height, m
REPEATS = 16  # shifts of the lattice, which give a standard error


def name(speed: float | None) -> str:
    return "space" if speed is None else f"v{speed}"


def closed_forms(values: Values) -> None:
    values.add("spectrum", palm.SCALE * jonswap_shape(np.array([1, palm.CUT / palm.PEAK]), 1))
    values.add("moments", [palm.L00, palm.L20, palm.L02, palm.L11])

    velocities = np.array([0, 7, 13, 16, 20])
    values.add("velocities", velocities)
    values.add("velocity-cdf", palm.velocity_cdf(velocities))
    values.add("intensities", [palm.intensity(speed) for speed in SLOPE_SPEEDS])

    slopes = np.array([-0.3, -0.2, -0.1, -0.05])
    values.add("slopes", slopes)
    values.add("slope-cdf", [palm.slope_cdf(slopes, speed) for speed in SLOPE_SPEEDS])


def moments(lengths: Array, heights: Array, density: Array) -> list[float]:
    """The means of half-wavelength and height, their standard deviations, and their correlation."""
    sizes = np.array([axis.ravel() for axis in np.meshgrid(lengths, heights, indexing="ij")])
    covariance = np.cov(sizes, aweights=density.ravel(), ddof=0)
    std_devs = np.sqrt(np.diag(covariance))
    return [*np.average(sizes, axis=1, weights=density.ravel()), *std_devs, covariance[0, 1] / std_devs.prod()]


def humps(lengths: Array, heights: Array, density: Array) -> Array:
    """The half-wavelength and height of the two highest local maxima, leaving out the ridge of tiny waves."""
    is_top = (density == ndimage.maximum_filter(density, (9, 31))) & (heights > 1)
    i, j = np.nonzero(is_top)
    highest = np.sort(np.argsort(-density[i, j])[:2])
    return np.column_stack([lengths[i[highest]], heights[j[highest]]])


def figure_4(values: Values, rng: np.random.Generator) -> None:
    lengths = (np.arange(125) + 0.5) * 2
    heights = (np.arange(300) + 0.5) * 0.1
    densities = np.stack([palm.size_density(length, heights, SIZE_SPEEDS, rng) for length in lengths], axis=1)
    for speed, density in zip(SIZE_SPEEDS, densities):
        values.add(f"{name(speed)}/moments", moments(lengths, heights, density))
        values.add(f"{name(speed)}/humps", humps(lengths, heights, density))


def point_values(values: Values, rng: np.random.Generator) -> None:
    values.add("shapes", SHAPES)
    values.add("sizes", SIZES)

    def at_sizes() -> Array:
        return np.hstack([palm.size_density(length, np.array([height]), SIZE_SPEEDS, rng) for length, height in SIZES])

    size_densities = np.array([at_sizes() for _ in range(REPEATS)])
    for i, speed in enumerate(SIZE_SPEEDS):
        shape_densities = [[palm.shape_density(shape, speed, rng) for shape in SHAPES] for _ in range(REPEATS)]
        values.add_batches(f"{name(speed)}/shape-densities", shape_densities)
        values.add_batches(f"{name(speed)}/size-densities", size_densities[:, i])


def compute(values: Values) -> None:
    rng = np.random.default_rng(2008)
    closed_forms(values)
    figure_4(values, rng)
    point_values(values, rng)
