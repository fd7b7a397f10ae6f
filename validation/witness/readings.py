"""Hs, Tp, Tz and mean direction of real spectral files against wavespectra's, record by record.

Each file is compared twice: with that package's own statistics, and with the library's rules applied to the
densities that the package read. What is left the second time is a difference in the reading itself.
"""

import csv
import json
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wavespectra as ws
import xarray as xr
from comparison import Array, Comparison, relative

SINGLE = 2e-7  # it keeps NDBC's frequencies in single precision, good to 6e-8 each
DEGREES = 1e-4  # the same rounding in the bins' widths, which weigh the directions, is 1e-6 rad
TIE = 1e-12  # its sum over directions parts equal densities by rounding
NDBC_MISSING = 999


@dataclass
class Reading:
    path: Path
    spectra: xr.Dataset
    widths: Array | None = None  # Hz, where the file lists them
    tolerance: float = SINGLE
    seconds_late: float | None = 0  # its times after ours; None where it has none to compare
    with_directions: Array | None = None  # which of our records have them, where only those are compared


def ndbc(folder: Path) -> Iterator[Reading]:
    for name in ("44004w2000.txt", "SWD-46022-2004b.txt"):
        yield Reading(folder / name, ws.read_ndbc_ascii(folder / name))
    # It takes the mark of a missing spectrum for a density, and the year 96 for AD 96.
    year = ws.read_ndbc_ascii(folder / "46042w1996.txt.gz")
    usable = (year.efth < NDBC_MISSING).all(["freq", "dir"])
    yield Reading(folder / "46042w1996.txt.gz", year.sel(time=usable), seconds_late=None)
    for names in (
        [f"41010{letter}2019part.txt.gz" for letter in "wdijk"],
        [f"41010.{suffix}" for suffix in ("data_spec", "swdir", "swdir2", "swr1", "swr2")],
    ):
        yield Reading(folder / names[0], ws.read_ndbc_ascii([folder / name for name in names]))


def models_and_buoys(folder: Path, scratch: Path) -> Iterator[Reading]:
    yield Reading(folder / "swanfile.spec", ws.read_swan(folder / "swanfile.spec"))
    # The file prints its step of 360°/42 to 1e-4°. It takes the step from two neighbours, we from their number.
    rounded_step = 1e-4 / (360 / 42)
    yield Reading(folder / "P1.SP2", ws.read_swan(folder / "P1.SP2"), tolerance=rounded_step, seconds_late=None)
    for name in ("triaxys.NONDIRSPEC", "triaxys.DIRSPEC"):
        yield Reading(folder / name, ws.read_triaxys(str(folder / name)))

    # It stamps each spectrum with the time of the file's list of bulk parameters, an hour after its own.
    path = folder / "spotter_20180214.json"
    widths = json.loads(path.read_text())["data"]["frequencyData"][0]["df"]
    yield Reading(path, ws.read_spotter(str(path)), np.array(widths), seconds_late=3600)
    path = folder / "spotter_20210929b.csv"
    row = next(csv.DictReader(path.read_text().splitlines()))
    widths = [float(value) for key, value in row.items() if key.strip().startswith("df_")]
    yield Reading(path, ws.read_spotter(str(path)), np.array(widths))

    # It needs the brace that Datawell's receiver puts in the name.
    path = folder / "datawell_2024-09-09T01h15Z.spt"
    yield Reading(path, ws.read_datawell(str(shutil.copy(path, scratch / path.name.replace("_", "}")))))


def their_statistics(density: xr.DataArray, directional: bool) -> dict[str, Array]:
    found = {"hs": density.spec.hs(), "tp": density.spec.tp(), "tz": density.spec.tm02()}
    if directional:
        found["direction"] = density.spec.dm()
    return {key: value.values.ravel() for key, value in found.items()}


def first_moments(spectra: xr.Dataset, density: xr.DataArray) -> xr.DataArray:
    """The density times the mean of exp(i·bearing) at each frequency."""
    if "a1" in spectra:  # Spotter's own moments, about east, of where waves travel to
        return density.spec.oned() * -(spectra.b1 + 1j * spectra.a1)
    if "dsprf" in spectra:  # Datawell's direction and spread, before it shares them out between bins
        length = (1 - np.radians(spectra.dsprf) ** 2 / 2).clip(min=0)
        return density.spec.oned() * length * np.exp(1j * np.radians(spectra.dmf))
    return (density * np.exp(1j * np.radians(density.dir.astype(float)))).sum("dir")


def records(values: xr.DataArray) -> Array:
    return values.transpose(..., "freq").values.reshape(-1, values.sizes["freq"])


def by_our_rules(reading: Reading, directional: bool) -> dict[str, Array]:
    """Trapezoids or the file's widths, no tail, Tp at the first largest ordinate, and each direction once."""
    density = reading.spectra.efth
    if "dir" in density.dims:
        density = density.sel(dir=density.dir < density.dir.min() + 360)
    f = density.freq.values.astype(float)
    s = records(density.spec.oned())

    widths = np.convolve(np.diff(f), [0.5, 0.5]) if reading.widths is None else reading.widths
    peak = np.argmax(s >= s.max(axis=1, keepdims=True) * (1 - TIE), axis=1)
    found = {"hs": 4 * np.sqrt(s @ widths), "tp": 1 / f[peak], "tz": np.sqrt(s @ widths / (s @ (widths * f**2)))}
    if directional:
        found["direction"] = np.angle(records(first_moments(reading.spectra, density)) @ widths, deg=True)
    return found


def angle_between(theirs: Array, ours: Array) -> Array:
    return np.asarray((theirs - ours + 180) % 360 - 180)


def check_peaks(comparison: Comparison, density: xr.DataArray, ours: Array) -> None:
    """It fits a parabola to the peak, and passes over a flat top for the highest peak that is one bin wide."""
    highest = np.sort(records(density.spec.oned()), axis=1)
    single = highest[:, -1] > highest[:, -2] * (1 + TIE)
    unsmoothed = relative(density.spec.tp(smooth=False).values.ravel(), ours)
    comparison.check(f"  its own Tp unsmoothed, but for {np.sum(~single)} tied peaks", unsmoothed[single], SINGLE)


def compare(comparison: Comparison, reading: Reading) -> None:
    ours = {key: np.array(column) for key, column in comparison.ask("readings", [str(reading.path)])[0].items()}
    if reading.with_directions is not None:
        ours |= {key: ours[key][reading.with_directions] for key in ours if key != "direction"}
    directional = "direction" in ours
    theirs = their_statistics(reading.spectra.efth, directional)
    same = by_our_rules(reading, directional)

    print(f"{reading.path.name}, records: {len(ours['hs'])}")
    if len(ours["hs"]) != len(theirs["hs"]):
        comparison.check("number of records", len(theirs["hs"]) - len(ours["hs"]), 0)
        return

    keys = ("hs", "tp", "tz")
    for key in keys:
        comparison.show(f"{key.capitalize()}, relative", relative(theirs[key], ours[key]))
    comparison.check("  all three by our rules", [relative(same[key], ours[key]) for key in keys], reading.tolerance)
    check_peaks(comparison, reading.spectra.efth, ours["tp"])

    if directional:
        comparison.show("mean direction, degrees", angle_between(theirs["direction"], ours["direction"]))
        comparison.check("  by our rules", angle_between(same["direction"], ours["direction"]), DEGREES)

    if reading.seconds_late is not None:
        of_each_record = reading.spectra.time.broadcast_like(reading.spectra.efth.spec.hs())
        times = of_each_record.values.ravel().astype("datetime64[s]").astype(float)
        label = f"time less {reading.seconds_late:g} s" if reading.seconds_late else "time, s"
        comparison.check(label, times - reading.seconds_late - ours["time"], 0)


def compare_all(comparison: Comparison) -> None:
    if not comparison.has_data("all of these"):
        return
    with tempfile.TemporaryDirectory() as scratch:
        for reading in (*ndbc(comparison.data / "ndbc"), *models_and_buoys(comparison.data / "spectra", Path(scratch))):
            compare(comparison, reading)
    print("P1.SP1 is not compared: wavespectra does not read it.")
