"""The laws of Åberg, Rychlik and Leadbetter (2008) in their sea, which is long-crested, deep and runs towards +x.

A speed of None stands for the waves in space. A Gaussian variable is a row of weights on independent standard normals.
"""

import numpy as np
from common import GRAVITY, Array, gauss, jonswap_shape, normal_density, subdivide
from scipy.special import ndtr, ndtri

PEAK = 2 * np.pi / 12.25  # rad/s
CUT = 1.25  # rad/s
OMEGA, WIDTHS = gauss(subdivide([0.4 * PEAK, PEAK, CUT], (CUT - 0.4 * PEAK) / 16), 8)
SCALE = 11.5**2 / 16 / (jonswap_shape(OMEGA / PEAK, 1) @ WIDTHS)
VARIANCES = SCALE * jonswap_shape(OMEGA / PEAK, 1) * WIDTHS
KX = -(OMEGA**2) / GRAVITY  # the paper's components are cos(ωt + kx)

# Equation 2.3.
L00 = VARIANCES.sum()
L20 = VARIANCES @ KX**2
L02 = VARIANCES @ OMEGA**2
L11 = VARIANCES @ (KX * OMEGA)

SLOPE_POINTS = 48  # places between crest and trough at which the slope must be negative
PRIMES = np.array([n for n in range(2, 400) if all(n % divisor for divisor in range(2, n))])


def intensity(speed: float | None) -> float:
    """Centres per metre in space, and per second at a ship (Equation 7.13)."""
    in_space = np.sqrt(L20 / L00) / (2 * np.pi)
    if speed is None:
        return float(in_space)
    return float(in_space / 2 * (np.sqrt(speed**2 + 2 * speed * L11 / L20 + L02 / L20) - L11 / L20 - speed))


def velocity_cdf(velocity: Array) -> Array:
    """Equation 4.2."""
    lead = velocity + L11 / L20
    return (1 + lead / np.sqrt(lead**2 + (L02 - L11**2 / L20) / L20)) / 2


def slope_cdf(slope: Array, speed: float | None) -> Array:
    """Equations 6.3, 6.6 and 6.7, for a negative slope."""
    y = slope / np.sqrt(L20)
    if speed is None:
        return np.exp(-y * y / 2)

    rho = (speed * L20 + L11) / np.sqrt(L20 * (speed**2 * L20 + 2 * speed * L11 + L02))
    rest = np.sqrt(1 - rho**2)
    return 2 / (1 - rho) * (ndtr(y / rest) - rho * np.exp(-y * y / 2) * ndtr(rho * y / rest))


def rows(places: list[float] | Array, along_x: int = 0, along_t: int = 0) -> Array:
    """A derivative of the elevation at each place."""
    weights = np.sqrt(VARIANCES) * (1j * KX) ** along_x * (1j * OMEGA) ** along_t * np.exp(1j * np.outer(places, KX))
    return np.hstack([weights.real, weights.imag])


def lattice(points: int, dimensions: int, rng: np.random.Generator) -> Array:
    """Richtmyer's points, shifted at random and folded."""
    u = (np.outer(np.arange(1, points + 1), np.sqrt(PRIMES[:dimensions])) + rng.random(dimensions)) % 1
    return np.clip(abs(2 * u - 1), 1e-12, 1 - 1e-12)


def condition(variables: Array, given: Array, values: list[float]) -> tuple[Array, Array, float]:
    """Returns the variables' conditional means, what is left of their rows, and the log density of the values."""
    work = np.vstack([given, variables])
    means = np.zeros(len(work))
    log_density = 0.0
    for i, value in enumerate(values):
        std_dev = np.linalg.norm(work[i])
        axis = work[i] / std_dev
        z = (value - means[i]) / std_dev
        load = work @ axis
        means = means + load * z
        work = work - np.outer(load, axis)
        log_density += -z * z / 2 - np.log(std_dev * np.sqrt(2 * np.pi))
    return means[len(values) :], work[len(values) :], log_density


def factor(variables: Array, means: Array | None = None) -> tuple[Array, list[int]]:
    """Pivoted Gram-Schmidt. Given means, the pivot is the variable least likely to be negative (Genz 1992)."""
    work = variables.copy()
    sizes = np.linalg.norm(variables, axis=1)
    columns: list[Array] = []
    pivots: list[int] = []
    while True:
        std_devs = np.linalg.norm(work, axis=1)
        live = std_devs > 1e-3 * sizes
        if not live.any():
            return np.array(columns).T, pivots

        score = std_devs / sizes if means is None else means / np.maximum(std_devs, 1e-300)
        i = int(np.argmax(np.where(live, score, -np.inf)))
        axis = work[i] / std_devs[i]
        load = work @ axis
        work -= np.outer(load, axis)
        if means is not None:
            bound = max(-means[i] / std_devs[i], -30)
            means = means - load * normal_density(bound) / ndtr(bound)
        columns.append(load)
        pivots.append(i)


def wave_rows(crest: float, trough: float) -> tuple[Array, Array, Array]:
    """For a wave with the given distances from its centre: what is zero, its two extremes, and what is negative."""
    zero = np.vstack([rows([0]), rows([-crest, trough], 1)])
    slopes = rows(np.r_[0, np.linspace(-crest, trough, SLOPE_POINTS + 2)[1:-1]], 1)
    return zero, rows([-crest, trough]), np.vstack([rows([-crest], 2), -rows([trough], 2), slopes])


def shape_density(shape: tuple[float, float, float, float], speed: float | None, rng: np.random.Generator) -> float:
    """Equation 7.7 or 7.12 at (x2, x3, H2, H3), by sequential conditioning."""
    points = 4096
    zero, extremes, negative = wave_rows(shape[0], shape[1])
    if speed is not None:  # the encountered velocity takes the slope's place in Rice's weight
        negative = np.insert(negative, 2, -(speed * negative[2] + rows([0], 0, 1)[0]), axis=0)
    means, rest, log_density = condition(negative, np.vstack([zero, extremes]), [0, 0, 0, shape[2], shape[3]])
    loads, pivots = factor(rest, means)

    uniform = lattice(points, len(pivots), rng)
    x = np.tile(means, (points, 1))
    weights = np.ones(points)
    for j, i in enumerate(pivots):
        chance = ndtr(-x[:, i] / loads[i, j])
        weights *= chance
        x += np.outer(ndtri(np.maximum(chance * uniform[:, j], 1e-300)), loads[:, j])

    others = np.setdiff1d(np.arange(len(means)), pivots)
    weights *= (x[:, others] < 0).all(axis=1) * abs(x[:, :3].prod(axis=1))
    return float(weights.mean() * np.exp(log_density) / intensity(speed))


def sweep(crest: float, trough: float, heights: Array, speeds: list[float | None], rng: np.random.Generator) -> Array:
    """The density of (x2, x3, H2 − H3) at every height and speed, from one sample.

    Each variable is aH + b with b independent of H. So a sample is a falling profile on one interval of H, and its
    weight there is a cubic in H.
    """
    points = 2048
    zero, extremes, negative = wave_rows(crest, trough)
    given = np.vstack([zero, extremes[:1] - extremes[1:]])
    a, rest, log_at_one = condition(np.vstack([negative, rows([0], 0, 1)]), given, [0, 0, 0, 1])
    _, _, log_at_zero = condition(negative[:1], given, [0, 0, 0, 0])
    loads, pivots = factor(rest)
    b = ndtri(lattice(points, len(pivots), rng)) @ loads.T

    roots = -b[:, :-1] / a[:-1]
    low = roots[:, a[:-1] < 0].max(axis=1, initial=0)
    high = roots[:, a[:-1] > 0].min(axis=1, initial=np.inf)

    # The product of the two curvatures is q0 + q1 H + q2 H², and the rise at the centre is cH + d.
    q0 = b[:, 0] * b[:, 1]
    q1 = a[0] * b[:, 1] + a[1] * b[:, 0]
    q2 = np.full(points, a[0] * a[1])
    densities = []
    for speed in speeds:
        c = -a[2] if speed is None else speed * a[2] + a[-1]
        d = -b[:, 2] if speed is None else speed * b[:, 2] + b[:, -1]
        first = np.searchsorted(heights, np.maximum(low, -d / c) if c > 0 else low)
        last = np.searchsorted(heights, high if c > 0 else np.minimum(high, -d / c))
        kept = first < last

        total = np.zeros(len(heights))
        for coefficient in (q2 * c, q2 * d + q1 * c, q1 * d + q0 * c, q0 * d):
            starts = np.bincount(first[kept], coefficient[kept], len(heights) + 1)
            ends = np.bincount(last[kept], coefficient[kept], len(heights) + 1)
            total = total * heights + (starts - ends).cumsum()[:-1]
        densities.append(np.maximum(total, 0) / points / intensity(speed))

    return np.array(densities) * np.exp(log_at_zero + (log_at_one - log_at_zero) * heights**2)


def size_density(length: float, heights: Array, speeds: list[float | None], rng: np.random.Generator) -> Array:
    """The density of Figure 4 at one half-wavelength, by a midpoint rule over the place of the centre."""
    places = 32
    crests = (np.arange(places) + 0.5) * length / places
    return length * np.mean([sweep(crest, length - crest, heights, speeds, rng) for crest in crests], axis=0)
