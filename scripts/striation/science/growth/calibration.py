"""A growth model with numbers in it, where they came from, and where they may be used."""

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from striation.science.geometry import Geometry
from striation.science.growth.model import GrowthModel, Segment
from striation.science.growth.scatter import Scatter
from striation.science.law import Parameter
from striation.science.numerics.levels import Span, alike

Status = Literal["fitted", "fixed", "assumed", "published", "derived", "undetermined"]


@dataclass(frozen=True)
class Estimate:
    """An ``undetermined`` value only keeps the fitted curve in place: never show it as a result."""

    phase: str
    parameter: Parameter
    value: float
    status: Status
    note: str = ""
    lower: float | None = None
    upper: float | None = None


@dataclass(frozen=True)
class Quality:
    """How a segment's law meets the growth rates of its phase, in log10 of the rate."""

    phase: str
    points: int
    r_squared: float | None
    scatter: float | None


@dataclass(frozen=True)
class Misfit:
    """``typical`` is the root mean square log miss of the rates along the cracks.

    ``factor`` is measured over predicted rate in the worst band, at the ΔK or length ``place``.
    """

    typical: float
    factor: float
    place: float
    in_delta_k: bool
    refutes: bool


@dataclass(frozen=True)
class Initiation:
    """Cycles to a crack of ``length``: ``coefficient`` · (stress range in MPa)^``exponent``.

    From one stress level the exponent is zero, and it holds ``only_at`` that stress range.
    """

    length: float
    coefficient: float
    exponent: float
    only_at: float | None = None

    def cycles(self, stress_range: float) -> float:
        return float(self.coefficient * stress_range**self.exponent)


@dataclass(frozen=True)
class Scope:
    """What the data covered; None where that is unknown.

    With ``one_stress`` the model has no stress dependence and must not be used at another stress.
    ``nominal`` is what stands behind the stages in nominal stress: initiation and the phase laws.
    """

    stress_range: Span | None = None
    stress_ratio: Span | None = None
    length: Span | None = None
    delta_k: Span | None = None
    one_stress: bool = False
    geometries: frozenset[Geometry | None] = frozenset()
    nominal: "Scope | None" = None


@dataclass(frozen=True)
class LastStretch:
    """From the longest reading to fracture, on the tested ``geometry``.

    Its time is measured, but not its length: ``set_end`` is the one that the lab gave, or failing
    that the ``assumed_end``. Without either, it ends by yield or toughness.
    """

    segment: Segment
    geometry: Geometry | None
    fractures: int
    assumed_end: float | None = None
    set_end: float | None = None
    log_slowing: float = 0.0  # of its time over that of the law carried on
    tested_end: float = np.inf  # the farthest that a fracture's time was spread

    def holds_on(self, geometry: Geometry | None) -> bool:
        return not self.segment.law.uses_stress_intensity or alike(geometry, self.geometry)

    def is_used(self, geometry: Geometry | None, asked_end: float | None) -> bool:
        """A law in ΔK that seems to slow may only have had further to go than ``set_end``."""
        is_other = asked_end is not None and asked_end != self.set_end
        return self.holds_on(geometry) and not (is_other and self.seems_slow)

    @property
    def seems_slow(self) -> bool:
        return self.segment.law.uses_stress_intensity and self.log_slowing > 0

    def cuts_short(self, asked_end: float | None) -> bool:
        """In nominal stress, no life to any length outlasts the one to fracture."""
        is_beyond = asked_end and self.assumed_end and asked_end > self.assumed_end
        return bool(is_beyond) and not self.segment.law.uses_stress_intensity


@dataclass(frozen=True)
class Calibration:
    """The last three fields are the joint estimator's. ``derived`` are no constants of the law."""

    growth: GrowthModel
    estimates: tuple[Estimate, ...]
    scope: Scope
    quality: tuple[Quality, ...] = ()
    initiation: Initiation | None = None
    by_specimen: dict[str, tuple[Estimate, ...]] = field(default_factory=dict)
    last_stretch: LastStretch | None = None
    scatter: Scatter | None = None
    derived: tuple[Estimate, ...] = ()

    def on(self, geometry: Geometry | None, asked_end: float | None = None) -> "Calibration":
        """With the last stretch as one more segment of its growth, where that holds."""
        stretch = self.last_stretch
        if stretch is None or not stretch.is_used(geometry, asked_end):
            return self
        *earlier, last = self.growth.segments
        final = stretch.segment
        growth = GrowthModel((*earlier, replace(last, end=final.start), final))
        return replace(self, growth=growth, last_stretch=None)
