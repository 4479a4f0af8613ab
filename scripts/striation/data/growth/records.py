"""Crack readings and tabulated rates, as read."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from striation.science.base import Array
from striation.science.geometry import Geometry
from striation.science.load import Load
from striation.science.readings.validity import invalid_reason
from striation.science.tip import Body


@dataclass(frozen=True, eq=False)
class CrackRecord:
    """One crack's readings, with cycles rising and several tips averaged.

    Lengths may stand still or step back. No origin is added. ``load`` is None only under
    ``load: unknown``, and within ``Intervals``. With a geometry, the load has a stress ratio.
    """

    specimen: str
    crack: str
    table: Literal["replicas", "crack_growth"]
    file: str
    rows: tuple[int, ...]
    cycles: Array
    length: Array
    load: Load | None
    geometry: Geometry | None
    measured_cycles: float | None = None  # to fracture
    batch: str = ""


@dataclass(frozen=True, eq=False)
class Intervals:
    """Stretches between readings, each from the reading at ``index``, and at a load of its own."""

    readings: CrackRecord
    index: NDArray[np.intp]
    stress_range: Array
    stress_max: Array

    @property
    def start_length(self) -> Array:
        return self.readings.length[self.index]

    @property
    def end_length(self) -> Array:
        return self.readings.length[self.index + 1]

    @property
    def mean_length(self) -> Array:
        return (self.start_length + self.end_length) / 2

    @property
    def cycles(self) -> Array:
        return np.diff(self.readings.cycles)[self.index]


@dataclass(frozen=True, eq=False)
class RateRecord:
    """One specimen's rates of the tip, at one stress ratio.

    They are from a table of ΔK and rate, or from the ``intervals`` of a record whose load changes.
    """

    specimen: str
    file: str
    rows: tuple[int, ...]
    delta_k: Array
    rate: Array
    stress_ratio: float
    batch: str = ""
    intervals: Intervals | None = None
    test: str = ""  # the name that its other ratios share, where ``specimen`` holds the ratio

    def invalid(self, body: Body) -> np.ndarray:
        """Empty for a sound point, else why its ΔK does not hold."""
        if not (own := self.intervals):
            return np.full(self.rate.size, "", dtype=object)
        # The checks work point by point, so they take all the loads at once.
        load = Load(own.stress_range, own.stress_max)  # type: ignore[arg-type]
        body = replace(body, geometry=own.readings.geometry)
        return invalid_reason(body, load, own.start_length, own.end_length)


def readings_behind(rates: Iterable[RateRecord]) -> list[CrackRecord]:
    """The records whose load changes."""
    return list(dict.fromkeys(record.intervals.readings for record in rates if record.intervals))
