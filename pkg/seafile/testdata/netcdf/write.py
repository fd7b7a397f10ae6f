"""Writes this folder's barge*.nc and era5.nc, with capytaine 3.0.0 and netCDF4 1.7.6."""

import capytaine as cpt
import netCDF4
import numpy as np
import xarray as xr
from capytaine.io.xarray import separate_complex_values


def barge(x=0.0, y=0.0):
    """A box of 20 m by 8 m that draws 2 m, with its centres of mass and rotation at (x, y, -0.5)."""
    mesh = cpt.mesh_parallelepiped(size=(20, 8, 4), center=(x, y, 0), resolution=(12, 6, 4)).immersed_part()
    centre = (x, y, -0.5)
    return cpt.FloatingBody(mesh, dofs=cpt.rigid_body_dofs(rotation_center=centre), center_of_mass=centre, name="barge")


def solve(body, **coordinates):
    problems = xr.Dataset(coords={"radiating_dof": list(body.dofs), **coordinates})
    return cpt.BEMSolver().fill_dataset(problems, body, progress_bar=False)


def save_classic(name, dataset):
    """Capytaine's own RAOs go in under a name that the reader does not know."""
    dataset["own_motions"] = cpt.post_pro.rao(dataset)
    dataset = separate_complex_values(dataset.drop_vars(["diffraction_force", "Froude_Krylov_force"]))
    for dimension in ("radiating_dof", "influenced_dof"):
        dataset[dimension] = dataset[dimension].astype(str)
    dataset.attrs = {}
    dataset.to_netcdf(name, format="NETCDF3_64BIT")


def write_era5():
    """The Climate Data Store's layout, with an invented storm. The north-west corner is land."""
    with netCDF4.Dataset("era5.nc", "w") as file:
        for name, values, unit in (
            ("valid_time", 1577836800 + 3600 * np.arange(48), "seconds since 1970-01-01"),
            ("latitude", np.array([53.5, 53.0]), "degrees_north"),
            ("longitude", np.array([3.0, 3.5]), "degrees_east"),
        ):
            file.createDimension(name, len(values))
            axis = file.createVariable(name, values.dtype, name)
            axis[:] = values
            axis.units = unit
        file.createVariable("number", "i8")[...] = 0
        file.createVariable("expver", str, "valid_time")[:] = np.full(48, "0001", object)

        storm = np.sin(np.pi * np.arange(48) / 48)[:, None, None] ** 2
        height = (1 + 2 * storm) * np.array([[np.nan, 1.1], [1.0, 0.9]])
        for name, values, unit, title in (
            ("swh", height, "m", "Significant height of combined wind waves and swell"),
            ("pp1d", 5 * np.sqrt(height), "s", "Peak wave period"),
        ):
            field = file.createVariable(name, "f4", ("valid_time", "latitude", "longitude"), zlib=True, fill_value=np.nan)
            field.setncatts({"units": unit, "long_name": title, "standard_name": "unknown"})
            field[:] = values


angles = np.radians([0, 90, 180])
save_classic("barge.nc", solve(barge(), omega=np.linspace(0.2, 2, 19), wave_direction=angles, water_depth=40.0))
save_classic("barge_speed.nc", solve(barge(), omega=[0.2, 0.6, 1.0], wave_direction=angles[1:], forward_speed=[0.0, 2.0]))
periods = 2 * np.pi / np.array([0.2, 0.4, 0.6, 1.0])
cpt.export_dataset("barge_offset.nc", solve(barge(15, -5), period=periods, wave_direction=angles, water_depth=40.0))
write_era5()
