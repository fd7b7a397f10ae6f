"""Reference values for Hascoët et al. (2020), with the stand-ins for its ship and its load model."""

from dataclasses import replace

import numpy as np
from common import GRAVITY, Array, Values, complex_normals
from linear import Crossing, Sea, upcrossing
from scipy import integrate
from ship import APPENDAGE_SHIP, Hull
from water_entry import Body, FoilTable, foil

OPEN_SEA = Sea(4, 10)
TANK = Sea(0.27, 3)
TANK_LEVEL = 0.10  # m
FORCES = np.array([0.003, 0.03, 0.1, 0.14])  # over ρL, m³/s²; near the quantiles at 5, 50, 95 and 99%
IMPULSES = np.array([-1e-4, 0, 1e-3, 3e-3, 3.6e-3])  # over ρL, m³/s
ROOT_TIMES = np.linspace(0, 1, 97)[:, None]  # √(t / duration), in which the force starts smoothly


def on_ship(hull: Hull, x: float) -> Crossing:
    """Equations 19 to 22."""
    omega, variances = OPEN_SEA.frequencies(96)
    relative, pitch = hull.at_station(omega, x)
    transfers = {
        "motion": relative,
        "velocity": 1j * omega * relative,
        "acceleration": -(omega**2) * relative,
        "w": 1j * omega,
        "w_t": -(omega**2),
        "eta_x": -1j * omega**2 / GRAVITY,
        "pitch": pitch,
    }
    return Crossing(transfers, variances, level=1)


def kinematics(values: Values) -> None:
    at_rest = [upcrossing(OPEN_SEA, 1), upcrossing(TANK, TANK_LEVEL)]
    values.add("rates-at-rest", [crossing.rate for crossing in at_rest])
    values.add("laws-at-rest", [crossing.parameters("w", "w_t", "eta_x") for crossing in at_rest])

    hulls = (APPENDAGE_SHIP, replace(APPENDAGE_SHIP, in_phase=True))
    stations = [on_ship(hull, x) for hull in hulls for x in (50, 0, -50)]
    variables = ("velocity", "acceleration", "w", "w_t", "eta_x", "pitch")
    values.add("rates-on-ship", [crossing.rate for crossing in stations])
    values.add("laws-on-ship", [crossing.parameters(*variables) for crossing in stations])


def sections(values: Values) -> None:
    def wedge_slope(x: Array) -> Array:
        return np.tan(np.radians(np.where(x < 0, -10, 30)))

    wedge = Body(lambda x: wedge_slope(x) * x, wedge_slope, -1e3, 1e3)
    values.add("leaning-wedge", wedge.slamming(1) / wedge.depth(1))

    parabola = Body(lambda x: x * x / 2, lambda x: x, -1e3, 1e3)
    values.add("parabola", [parabola.slamming(c) for c in (0.01, 0.2)])

    circle = Body(lambda x: 1 - np.sqrt(1 - x * x), lambda x: x / np.sqrt(1 - x * x), -0.8, 0.8)
    values.add("circle", [circle.slamming(0.5), circle.added_mass(0.5)])

    degrees = (-5, 0, 5, 10)
    values.add("foil-inclinations", degrees)
    for inclination in degrees:
        body = foil(np.radians(inclination))
        separations = body.separations()
        widths = (body.half_width(0.01), body.half_width(0.03))
        values.add(f"foil{inclination:+}/keel-radius", body.keel_radius)
        values.add(f"foil{inclination:+}/separation-depths", [body.depth(c) for c in separations])
        values.add(f"foil{inclination:+}/coefficients", [(body.slamming(c), body.added_mass(c)) for c in widths])
        values.add(f"foil{inclination:+}/end", [body.slamming(max(separations)), body.added_mass(max(separations))])


def draw_entries(count: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Returns frequencies, and the amplitudes of seas that rise through the foil's level at t = 0 (Slepian's model)."""
    omega, variances = TANK.frequencies(10)
    m0 = variances.sum()
    m2 = variances @ omega**2

    amplitudes = np.sqrt(variances) * complex_normals(rng, count, len(omega))
    amplitudes += np.outer(TANK_LEVEL - amplitudes.real.sum(axis=1), variances / m0)
    amplitudes += np.outer(rng.rayleigh(np.sqrt(m2), count) + amplitudes.imag @ omega, -1j * variances * omega / m2)
    return omega, amplitudes


def summarise(force: Array, duration: Array, separated: Array) -> Array:
    """The means of peak force and impulse, the share that separates, and the shares above FORCES and IMPULSES."""
    peak = force.max(axis=0)
    impulse = integrate.simpson(force * 2 * ROOT_TIMES * duration, x=ROOT_TIMES[:, 0], axis=0)
    return np.column_stack([peak, impulse, separated, peak[:, None] > FORCES, impulse[:, None] > IMPULSES]).mean(axis=0)


def frozen(table: FoilTable, inclination: Array, velocity: Array, acceleration: Array) -> Array:
    """Approach (a): the acceleration keeps its first value."""
    end_depth = table.end_depth(inclination)
    discriminant = velocity**2 + 2 * acceleration * end_depth
    separated = discriminant > 0
    duration = np.where(separated, 2 * end_depth / (velocity + np.sqrt(abs(discriminant))), -velocity / acceleration)

    t = duration * ROOT_TIMES**2
    force = table.force(inclination, velocity * t + acceleration * t * t / 2, velocity + acceleration * t, acceleration)
    return summarise(force, duration, separated)


def evolving(table: FoilTable, inclination: Array, omega: Array, amplitudes: Array) -> Array:
    """Approach (b): the sea moves on."""
    step = 0.002
    turns = np.exp(1j * np.outer(omega, np.arange(1000) * step))
    depth, velocity, acceleration = ((amplitudes * (1j * omega) ** order @ turns).real for order in range(3))
    depth = depth - TANK_LEVEL
    entry = np.arange(len(amplitudes))

    def first_zero(y: Array) -> Array:
        i = np.argmax(y <= 0, axis=1)
        return np.where(i > 0, (i - y[entry, i] / (y[entry, i] - y[entry, i - 1])) * step, np.inf)

    separation = first_zero(table.end_depth(inclination)[:, None] - depth)
    crest = first_zero(velocity)
    duration = np.minimum(separation, crest)

    place = duration * ROOT_TIMES**2 / step
    i = place.astype(int)
    path = [y[entry, i] + (place - i) * (y[entry, i + 1] - y[entry, i]) for y in (depth, velocity, acceleration)]
    return summarise(table.force(inclination, *path), duration, separation < crest)


def figure_4(values: Values) -> None:
    """The loads in 200,000 entries."""
    table = FoilTable(chord=0.15)
    rng = np.random.default_rng(2020)
    batches: dict[str, list[Array]] = {"a": [], "b": []}
    for _ in range(200):
        omega, amplitudes = draw_entries(1000, rng)
        velocity = (amplitudes @ (1j * omega)).real
        acceleration = (amplitudes @ -(omega**2)).real
        inclination = -np.arctan((amplitudes @ (-1j * omega**2 / GRAVITY)).real)
        batches["a"].append(frozen(table, inclination, velocity, acceleration))
        batches["b"].append(evolving(table, inclination, omega, amplitudes))

    values.add("force-thresholds", FORCES)
    values.add("impulse-thresholds", IMPULSES)
    for approach, results in batches.items():
        means, forces, impulses = np.split(np.array(results), [3, 3 + len(FORCES)], axis=1)
        values.add_batches(f"{approach}/means", means)
        values.add_batches(f"{approach}/force-exceedance", forces)
        values.add_batches(f"{approach}/impulse-exceedance", impulses)
    values.add_batches("impulse-gap", np.array(batches["a"])[:, 1] - np.array(batches["b"])[:, 1])


def compute(values: Values) -> None:
    kinematics(values)
    sections(values)
    figure_4(values)
