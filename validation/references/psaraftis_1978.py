"""Reference values for Psaraftis (1978): the stand-in ship, and fixed points in plain seas."""

import numpy as np
from common import Array, Values, jonswap_shape
from scipy import signal
from ship import WOLVERINE_SPEED, WOLVERINE_STATE, WOLVERINE_STATION
from slams import IntervalLaw, Motion, Slams

THRESHOLD = 3.57  # m/s
PRINTED_RATE = 0.032  # per second
SEA_PEAK = 0.725  # rad/s
TIMES = np.array([6.0, 8, 10, 12, 14, 20, 30, 60])  # s


def bretschneider(omega: Array, hs: float, peak: float) -> Array:
    return 5 / 16 * hs**2 / peak * jonswap_shape(omega / peak, 1)


def on_ship(sea_hs: float, swell_hs: float) -> Motion:
    def density(omega: Array) -> Array:
        swell = bretschneider(omega, swell_hs, 0.567) * ((omega > 0.378) & (omega < 0.685))
        relative, _ = WOLVERINE_STATE.at_station(omega, WOLVERINE_STATION, WOLVERINE_SPEED)
        return (bretschneider(omega, sea_hs, SEA_PEAK) + swell) * abs(relative) ** 2

    return Motion(density, [0.2, 0.378, 0.685, 7 * SEA_PEAK], WOLVERINE_SPEED)


def at_fixed_point(gamma: float) -> Motion:
    """The elevation of a sea with Tp 10 s, cut at 2 rad/s and then scaled to unit variance."""
    peak = 2 * np.pi / 10
    unscaled = Motion(lambda omega: jonswap_shape(omega / peak, gamma), [0.3 * peak, peak, 2])
    return Motion(lambda omega: unscaled.density(omega) / unscaled.m0, unscaled.edges)


def peak_times(times: Array, curve: Array, count: int) -> Array:
    """The first local maxima after 6 s, each refined by a parabola."""
    i = signal.find_peaks(curve)[0]
    i = i[times[i] > 6][:count]
    shift = (curve[i - 1] - curve[i + 1]) / (curve[i - 1] - 2 * curve[i] + curve[i + 1]) / 2
    return times[i] + shift * (times[1] - times[0])


def figures_1_to_3(values: Values, slams: Slams, law: IntervalLaw) -> None:
    motion = slams.motion
    values.add("stand-in", [motion.m0, motion.m2, motion.mean_period, slams.draught])
    values.add("density", np.interp(TIMES, law.times, law.density))
    values.add("maxima", peak_times(law.times, law.intensity, 4))
    values.add("minima", peak_times(law.times, -law.intensity, 3))
    values.add("mode", peak_times(law.times, law.density, 1))
    values.add("count-variance", law.count_variance(1210))

    times = np.arange(0, 12, 0.02)
    values.add("t0-of-every-crossing", peak_times(times, Slams(motion, 0, 0).intensity(times), 1))


def figure_4(values: Values) -> None:
    motion = on_ship(8.53, 0)
    times = np.arange(0, 30, 0.02)
    extrema = []
    for draught, threshold in ((4, THRESHOLD), (6, THRESHOLD), (8, THRESHOLD), (4, 0), (6, 0), (4, 5.486), (6, 5.486)):
        intensity = Slams(motion, draught, threshold).intensity(times)
        extrema.append(np.r_[peak_times(times, intensity, 3), peak_times(times, -intensity, 2)])
    values.add("figure-4-extrema", extrema)


def intervals(values: Values, name: str, slams: Slams, law: IntervalLaw, rng: np.random.Generator) -> None:
    """The paper's law of the intervals, and the exact one from 200 records."""
    within = 1.5 * slams.motion.mean_period
    values.add(f"{name}/intensity", slams.intensity(TIMES))
    values.add(f"{name}/formula-cdf", law.cdf(TIMES))
    values.add(f"{name}/formula-moments", [law.mean, law.std_dev])

    batches = []
    for _ in range(100):
        gaps = np.concatenate([slams.simulate_intervals(rng) for _ in range(2)])
        short = gaps <= within
        runs = [short.mean(), (short & np.roll(short, 1)).mean()]
        batches.append(np.r_[gaps.std(), runs, (gaps[:, None] <= TIMES).mean(axis=0)])

    table = np.array(batches)
    values.add_batches(f"{name}/exact-std-dev", table[:, 0])
    values.add_batches(f"{name}/exact-runs", table[:, 1:3])
    values.add_batches(f"{name}/exact-cdf", table[:, 3:])


def compute(values: Values) -> None:
    values.add("times", TIMES)

    # The draught is the one fitted number: Equation 1 solved for it at the printed rate.
    motion = on_ship(6.59, 9.27)
    draught = np.sqrt(2 * motion.m0 * np.log(Slams(motion, 0, THRESHOLD).rate / PRINTED_RATE))
    cases = {
        "ship": Slams(motion, draught, THRESHOLD),
        "rare": Slams(at_fixed_point(1), 2.5, 1),
        "broad": Slams(at_fixed_point(1), 1.5, 0.5),
        "narrow": Slams(at_fixed_point(7), 1.5, 0.5),
        "zero": Slams(at_fixed_point(1), 0, 0),
    }
    laws = {name: IntervalLaw(slams) for name, slams in cases.items()}

    figures_1_to_3(values, cases["ship"], laws["ship"])
    figure_4(values)
    rng = np.random.default_rng(1978)
    for name, slams in cases.items():
        intervals(values, name, slams, laws[name], rng)
