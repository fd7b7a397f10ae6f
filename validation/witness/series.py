"""Series of sea states in NetCDF against what xarray decodes, value by value."""

import tempfile
from pathlib import Path

import numpy as np
import xarray as xr
from comparison import SAMPLES, Comparison, relative

ROUNDING = 1e-14  # both unpack in double precision
PERIODS = {"tp": "pp1d", "tz": "mp2", "te": "mwp"}  # ERA5's name for each kind
MOST_PLACES = 8  # of each file


def compare(comparison: Comparison, path: Path) -> None:
    """Asks for places by their latitude and longitude, spread over those that have data."""
    with xr.open_dataset(path) as file:
        clock = "valid_time" if "valid_time" in file.dims else "time"
        places = file.stack(place=["latitude", "longitude"]).dropna("place", how="all", subset=["swh"]).load()
    places = places.isel(place=np.unique(np.linspace(0, places.sizes["place"] - 1, MOST_PLACES).astype(int)))
    kinds = [kind for kind, name in PERIODS.items() if name in places]

    values, times = [], []
    for latitude, longitude in places.place.values:
        for kind in kinds:
            case = {"Path": str(path), "Place": f"{latitude},{longitude}", "Period": kind}
            ours = comparison.ask("series", [case])[0]
            theirs = places.sel(place=(latitude, longitude)).dropna(clock, subset=["swh", PERIODS[kind]])
            values += [relative(theirs.swh, ours["hs"]), relative(theirs[PERIODS[kind]], ours["period"])]
            times.append(theirs[clock].values.astype("datetime64[s]").astype(float) - ours["time"])

    print(f"{path.name}, places: {places.sizes['place']}, periods: {', '.join(kinds)}")
    comparison.check("heights and periods, relative", np.concatenate(values), ROUNDING)
    comparison.check("time, s", np.concatenate(times), 0)


def compare_all(comparison: Comparison) -> None:
    sample = SAMPLES / "netcdf" / "era5.nc"
    compare(comparison, sample)

    # The same storm with time as the last dimension, packed into 16 bits, in a classic file.
    with tempfile.TemporaryDirectory() as scratch, xr.open_dataset(sample) as file:
        path = Path(scratch) / "era5_packed.nc"
        packing = {"dtype": "int16", "scale_factor": 0.001, "add_offset": 10.0, "_FillValue": -32767}
        turned = file[["swh", "pp1d"]].transpose("longitude", "latitude", "valid_time")
        turned.to_netcdf(path, format="NETCDF3_CLASSIC", encoding={"swh": packing, "pp1d": packing})
        compare(comparison, path)

    if comparison.has_data("the real ERA5 file"):
        compare(comparison, comparison.data / "netcdf" / "era5_dutch_coast.nc")
