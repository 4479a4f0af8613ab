"""A growth model before it has numbers, and the records that it is fitted to."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from striation.science.base import Array, Values
from striation.science.geometry import Geometry
from striation.science.growth.model import Segment
from striation.science.law import Constants, Law
from striation.science.load import Load
from striation.science.readings.differencing import Differences
from striation.science.tip import Body

# A value that fixes a parameter, or its least and greatest value, each optional.
Rule = float | tuple[float | None, float | None]


@dataclass(frozen=True)
class Part:
    """A law for one stretch of crack length. ``presets`` fix parameters that no rule names."""

    law: Law
    phase: str = ""
    start: float = 0.0
    end: float = np.inf
    rules: Mapping[str, Rule] = field(default_factory=dict)
    presets: Constants = field(default_factory=dict)

    def segment(self, constants: Constants) -> Segment:
        return Segment(self.law, constants, self.phase, self.start, self.end)

    @property
    def subject(self) -> str:
        return f"the {self.phase} phase" if self.phase else "the law"


Form = tuple[Part, ...]


@dataclass(frozen=True, eq=False)
class Track:
    """One crack at constant amplitude: its rates, and the readings with any origin put first."""

    specimen: str
    body: Body
    load: Load
    rates: Differences
    cycles: Array
    length: Array

    @property
    def is_tabulated(self) -> bool:
        return isinstance(self.body.geometry, _GivenDeltaK)


@dataclass(frozen=True, kw_only=True)
class _GivenDeltaK(Geometry):
    """Under unit stress its "length" is ΔK, so that tabulated rates need no path of their own."""

    def unit_stress_intensity(self, length: Values) -> Array:
        return np.asarray(length, dtype=float)

    @property
    def valid_lengths(self) -> tuple[float, float]:
        return 0.0, np.inf


def tabulated_track(
    specimen: str, delta_k: Array, rate: Array, stress_ratio: float, full_range: bool
) -> Track:
    """Rates that come with their ΔK, which is read by the convention ``full_range``."""
    stress_range = 1.0 if full_range or stress_ratio >= 0 else 1 - stress_ratio
    return Track(
        specimen,
        Body(_GivenDeltaK(), full_range=full_range),
        Load.from_range(stress_range, stress_ratio),
        Differences(delta_k, rate, delta_k, delta_k, np.full(len(rate), np.nan)),
        np.empty(0),
        np.empty(0),
    )
