"""Times a package from PyPI on as much of a job as it can do.

    python peers.py wafo-linear|wafo-second-order|mhkit|linearwavetheory

The seas are the baselines'. Only the package's own call is timed, after a first one that compiles and warms it.
Crossings are counted off the clock, between samples, to show that the sea is the same.
"""

import json
import sys
import time
from collections.abc import Callable
from math import pi

import numpy as np
from baselines.linear_numpy import Array, Sea
from baselines.second_order_numpy import RECORD

Result = dict[str, float]
Simulator = Callable[[int], Array]  # gives so many records of the elevation, a column each

LINEAR_SEA, LINEAR_PERIODS, LINEAR_SAMPLES = Sea(), 10_000, 100_000
SECOND_ORDER_SEA, DIRECTIONS = Sea(hs=6, tp=10), 8
SECOND_ORDER_SAMPLES = 4320  # the first quick length of FFT that holds the sum frequencies
SECONDS_A_BATCH_SIZE = 0.5


def fastest(simulate: Simulator, batch_sizes: list[int], level: float, periods: float) -> Result:
    """Tries each number of records a call, and keeps the one with the least median time."""
    simulate(1)
    medians, crossings, records = [], 0, 0
    for size in batch_sizes:
        seconds: list[float] = []
        while sum(seconds) < SECONDS_A_BATCH_SIZE or len(seconds) < 3:
            start = time.process_time()
            elevation = simulate(size)
            seconds.append(time.process_time() - start)
            crossings += int(np.count_nonzero((elevation[:-1] < level) & (elevation[1:] >= level)))
            records += size
        medians.append(float(np.median(seconds)) / size)
    return {"cpu_s_per_record": min(medians), "rate_times_tp": crossings / records / periods}


def fft_frequencies(sea: Sea, periods: float, samples: int) -> Array:
    """A record's own frequencies in rad/s, so that no package has to interpolate the spectrum."""
    return np.arange(samples // 2 + 1) * sea.wp / periods


def wafo_linear() -> Result:
    from wafo.spectrum import SpecData1D

    omega = fft_frequencies(LINEAR_SEA, LINEAR_PERIODS, LINEAR_SAMPLES)
    spectrum = SpecData1D(LINEAR_SEA.density(omega), omega)

    def simulate(records: int) -> Array:
        return np.asarray(spectrum.sim(ns=LINEAR_SAMPLES, cases=records, method="random")[:, 1:])

    return fastest(simulate, [1, 4, 16], LINEAR_SEA.hs / 4, LINEAR_PERIODS)


def wafo_second_order() -> Result:
    from wafo.spectrum import SpecData1D

    omega = fft_frequencies(SECOND_ORDER_SEA, RECORD, SECOND_ORDER_SAMPLES)
    spectrum = SpecData1D(SECOND_ORDER_SEA.density(omega), omega)

    def simulate(records: int) -> Array:
        # The default fnlimit would leave the job's shorter waves out of the second-order part.
        nonlinear, _ = spectrum.sim_nl(ns=SECOND_ORDER_SAMPLES, cases=records, fnlimit=10, output="data")
        return np.asarray(nonlinear[:, 1:])

    return fastest(simulate, [1, 16, 64], SECOND_ORDER_SEA.hs / 2, RECORD)


def mhkit() -> Result:
    import xarray as xr
    from mhkit.wave.resource import surface_elevation

    omega = fft_frequencies(LINEAR_SEA, LINEAR_PERIODS, LINEAR_SAMPLES)
    omega = omega[omega <= LINEAR_SEA.limits[1] * LINEAR_SEA.wp]  # it pads with zeros itself
    spectrum = xr.DataArray(2 * pi * LINEAR_SEA.density(omega), coords={"Frequency": omega / (2 * pi)})
    times = np.arange(LINEAR_SAMPLES) * LINEAR_PERIODS * LINEAR_SEA.tp / LINEAR_SAMPLES
    batches = {size: xr.Dataset({str(i): spectrum for i in range(size)}) for size in (1, 4, 16)}

    def simulate(records: int) -> Array:
        elevations = surface_elevation(batches[records], times, method="ifft", to_pandas=False)
        return np.array([record.values for record in elevations.data_vars.values()]).T

    return fastest(simulate, list(batches), LINEAR_SEA.hs / 4, LINEAR_PERIODS)


def linearwavetheory() -> Result:
    """It exports no simulator of random seas. Its skewness is one sum over the pairs of waves that make a record."""
    from linearwavetheory.stokes_theory import surface_elevation_skewness

    omega = fft_frequencies(SECOND_ORDER_SEA, RECORD, SECOND_ORDER_SAMPLES)
    omega = omega[SECOND_ORDER_SEA.density(omega) > 0]
    degrees = (np.arange(DIRECTIONS) + 0.5) * 180 / DIRECTIONS - 90
    density = np.outer(SECOND_ORDER_SEA.density(omega), np.cos(np.radians(degrees)) ** 2 / 90)
    seconds = []
    for _ in range(4):
        start = time.process_time()
        surface_elevation_skewness(omega, degrees, density, display_progress_bar=False)
        seconds.append(time.process_time() - start)
    return {"cpu_s_per_record": float(np.median(seconds[1:]))}


PEERS = {
    "wafo-linear": wafo_linear,
    "wafo-second-order": wafo_second_order,
    "mhkit": mhkit,
    "linearwavetheory": linearwavetheory,
}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in PEERS:
        sys.exit(f"usage: peers.py {'|'.join(PEERS)}")
    print(json.dumps(PEERS[sys.argv[1]]()))
