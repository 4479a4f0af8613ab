"""Loads in the measure that a lab sets them by."""

from contextlib import suppress

from striation.data.wording import rounded
from striation.science.base import NotComputableError
from striation.science.geometries.plates import PinLoaded, Plate
from striation.science.geometry import Geometry
from striation.science.load import Load, Loading


def kilonewtons_per_stress(load: Loading | None, geometry: Geometry | None) -> float | None:
    """None where the test is known by its stress."""
    in_force = isinstance(geometry, PinLoaded) or (isinstance(load, Load) and load.force_range)
    if in_force and isinstance(geometry, Plate):
        with suppress(NotComputableError):
            return 1e3 / geometry.stress_from_force(1.0)
    return None


def at_load(load: Load, geometry: Geometry | None) -> str:
    """
    >>> at_load(Load(360, 180), None), at_load(Load(45, 50), None)
    ('at 180 MPa amplitude, R = −1', 'at 45 MPa range, R = 0.1')
    """
    ratio = load.stress_ratio
    if scale := kilonewtons_per_stress(load, geometry):
        size = f"{rounded(scale * load.stress_range)} kN range"
    elif ratio is not None and ratio >= 0:
        size = f"{rounded(load.stress_range)} MPa range"
    else:
        size = f"{rounded(load.stress_amplitude)} MPa amplitude"
    return f"at {size}" + ("" if ratio is None else f", R = {rounded(ratio + 0.0, 3)}")
