"""Loadings: one cycle repeated, or a sequence of blocks."""

from dataclasses import dataclass, field

import numpy as np

from striation.science.base import Array, Values


@dataclass(frozen=True)
class Load:
    """A cycle of nominal stress in MPa. ``stress_max`` is NaN where the stress ratio is unknown."""

    stress_range: float
    stress_max: float
    # In kN, where the lab gave the load as a force.
    force_range: float | None = field(default=None, compare=False, repr=False)

    @classmethod
    def from_range(cls, stress_range: float, stress_ratio: float | None) -> "Load":
        """
        >>> Load.from_range(400, -1)
        Load(stress_range=400, stress_max=200.0)
        """
        if stress_ratio is None:
            return cls(stress_range, np.nan)
        return cls(stress_range, stress_range / (1 - stress_ratio))

    @property
    def stress_amplitude(self) -> float:
        return self.stress_range / 2

    @property
    def stress_ratio(self) -> float | None:
        if np.isnan(self.stress_max):
            return None
        return round(float(ratio_of(self.stress_range, self.stress_max)), 12)


@dataclass(frozen=True, eq=False)
class Blocks:
    """Blocks of cycles in the order applied: a block programme, or a counted history.

    ``cycles`` may be fractional (half cycles). The last may be infinite: until failure.
    """

    stress_range: Array
    stress_max: Array
    cycles: Array
    repeats: bool = True

    @property
    def cycles_per_pass(self) -> float:
        return float(self.cycles.sum())


Loading = Load | Blocks


def ratio_of(stress_range: Values, stress_max: Values) -> Array:
    """R = minimum / maximum."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return 1 - np.asarray(stress_range, dtype=float) / stress_max
