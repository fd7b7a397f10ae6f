"""Spectra in NetCDF and in WAVEWATCH III's text against wavespectra's, record by record, as in readings.py.

Some of the files are real. The others are written by wavespectra, from a SWAN sample that the repository carries.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import wavespectra as ws
import xarray as xr
from comparison import SAMPLES, Comparison
from readings import Reading, compare


def in_double(spectra: xr.Dataset) -> xr.Dataset:
    """It would otherwise add up densities in the file's single precision."""
    return spectra.assign(efth=spectra.efth.astype(float)).load()


def written(scratch: Path) -> Iterator[Reading]:
    spectra = ws.read_swan(SAMPLES / "spectra" / "swan_nautical.sp2", as_site=True).isel(time=[0], site=[0])

    path = scratch / "wavespectra_packed.nc"
    spectra.spec.to_netcdf(path)
    yield Reading(path, in_double(ws.read_wavespectra(str(path))))

    path = scratch / "wavespectra_classic.nc"
    spectra.spec.to_netcdf(path, ncformat="NETCDF3_64BIT", compress=False, packed=False)
    yield Reading(path, in_double(ws.read_wavespectra(str(path))))

    path = scratch / "wavespectra_as_ww3.nc"
    spectra.spec.to_ww3(path)
    yield Reading(path, in_double(ws.read_ww3(str(path))))


def real(data: Path) -> Iterator[Reading]:
    path = data / "netcdf" / "ww3_spectra.nc"
    yield Reading(path, in_double(ws.read_ww3(str(path))))

    # It takes land for a calm sea.
    path = data / "netcdf" / "era5_spectra.nc"
    era5 = in_double(ws.read_era5(str(path), as_site=True))
    yield Reading(path, era5.isel(site=(era5.efth > 0).any(["time", "freq", "dir"]).values))

    # This file has no directions, and opens with 38 missing spectra.
    path = data / "netcdf" / "ndbc_41001.nc"
    yield Reading(path, in_double(ws.read_ndbc(str(path), directional=False)).dropna("time"))

    # It makes NaN of the 11 spectra that lack directions, which we keep as long-crested seas.
    path = data / "netcdf" / "ndbc_42098.nc"
    buoy = in_double(ws.read_ndbc(str(path)))
    yield Reading(path, buoy.dropna("time"), with_directions=buoy.efth.notnull().all(["freq", "dir"]).values.ravel())

    path = data / "spectra" / "ww3station.spec"
    yield Reading(path, evenly_spaced(in_double(ws.read_ww3_station(str(path)))))


def evenly_spaced(spectra: xr.Dataset) -> xr.Dataset:
    """The text rounds directions to 0.01 rad. It takes its step from the first two, which costs 1.3% of Hs."""
    steps = -360 / spectra.sizes["dir"] * np.arange(spectra.sizes["dir"])
    first = np.angle(np.exp(1j * np.radians(spectra.dir.values - steps)).sum(), deg=True)
    return spectra.assign_coords(dir=(first + steps) % 360)


def compare_all(comparison: Comparison) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for reading in written(Path(scratch)):
            compare(comparison, reading)
    if comparison.has_data("the real hindcasts"):
        for reading in real(comparison.data):
            compare(comparison, reading)
