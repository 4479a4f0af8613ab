"""The results of the integrate and compare stages."""

from dataclasses import dataclass, field
from typing import Literal

from striation.data.answers import Answer
from striation.data.findings import Finding
from striation.data.growth.results import ModelKey
from striation.science.base import Array
from striation.science.geometry import Geometry
from striation.science.lives.crack_life import Ending, Life
from striation.science.lives.residual_strength import ResidualStrength
from striation.science.load import Loading
from striation.science.stress_life.batches import Comparison as BatchComparison

Test = Literal["replicas", "crack_growth", "sn", "blocks", "history", "prediction"]
Event = Literal["last reading", "fracture"]
Bounds = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Case:
    """A life to predict: a specimen up to one event, or a prediction that the user asked for."""

    name: str
    test: Test
    event: Event
    loading: Loading
    geometry: Geometry | None
    start_length: float | None  # None: uncracked, at the start of the test
    end_length: float | None  # None: until toughness or yield
    measured_cycles: float | None  # counted from the start
    start_cycles: float = 0.0  # on the test's counter, where the case starts at a reading
    outlasted_cycles: float | None = None  # a test that was stopped short: its life is longer
    in_service: bool = False  # a test under variable loading, or one of `predictions`
    to_critical: bool = False  # it ends as soon as the highest load could break the part
    toughness: float | None = None  # in place of the material's


@dataclass(frozen=True, eq=False)
class Outcome:
    """One model on one case. Without ``cycles``, ``remark`` says why.

    ``life`` is the crack's growth, after ``initiation_cycles``; Miner's rule has none, and gives
    the ``damage`` sum at the measured failure.
    """

    key: ModelKey
    case: Case
    cycles: float | None
    life: Life | None = None
    initiation_cycles: float = 0.0
    remark: str = ""
    extrapolated: tuple[str, ...] = ()  # of "stress", "stress ratio", "length", "ΔK"
    damage: float | None = None
    level: str = ""  # of the Fit that gave it
    # cycles from the refits in Fit.without: infinite where the crack stops, None if there is no fit
    without: dict[frozenset[str], float | None] = field(default_factory=dict)
    held_out_extrapolated: tuple[str, ...] = ()  # for the refit without this specimen
    # the joint estimator's 90 % intervals: for a new specimen, and by the refit without this one
    bounds: Bounds | None = None
    held_out_bounds: Bounds | None = None
    assumed: tuple[str, ...] = ()  # the priors that this life leans on
    interaction: str = ""  # the model that acted on it
    cycles_without_interaction: float | None = None
    rate_factor: float | None = None  # from `life.calibrate_on`
    calibrates: bool = False  # that factor was fitted to this test, so it is no prediction
    through: str = ""  # in words, if a part-through crack has passed the back face
    inspection: "Inspection | None" = None


@dataclass(frozen=True, eq=False)
class Inspection:
    """``outcome`` is the life from the detectable to the critical length, if that is longer.

    Without a ``critical_length``, ``remark`` says why. ``limit`` is what sets it.
    """

    detectable_length: float
    factor: float | None
    highest_stress: float
    critical_length: float | None = None
    limit: Ending | None = None
    toughness: float | None = None
    strength: ResidualStrength | None = None
    outcome: Outcome | None = None
    remark: str = ""
    load_unit: tuple[float, str] = (1.0, "MPa")  # that the lab loads the part in, for 1 MPa


@dataclass(frozen=True, eq=False)
class StressLifeCurve:
    """Predicted life to fracture against stress; ``start_length`` is None for an uncracked part."""

    key: ModelKey
    start_length: float | None
    stress_amplitude: Array
    cycles: Array
    band: Array | None = None  # the 90 % interval's two ends, by point


@dataclass(frozen=True, eq=False)
class GrowthBand:
    """The cycles from the ``outcome``'s start to each length, and their 90 % interval."""

    outcome: Outcome
    length: Array
    lower: Array
    upper: Array


@dataclass(frozen=True)
class Sensitivity:
    """The life of one case with one input changed. Without ``cycles``, ``remark`` says why."""

    key: ModelKey
    specimen: str
    event: Event
    input: str
    change: str
    base_cycles: float
    cycles: float | None
    remark: str = ""


@dataclass(frozen=True, eq=False)
class LifeResult:
    outcomes: tuple[Outcome, ...] = ()
    stress_life_curves: tuple[StressLifeCurve, ...] = ()
    sensitivities: tuple[Sensitivity, ...] = ()
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, eq=False)
class Comparison:
    """An outcome that has a measured life. ``lower`` and ``upper`` bound ``held_out_cycles``.

    For a specimen that the model was not fitted to, the held-out life is the predicted one.
    Published constants have none: what they were fitted to is unknown.
    """

    outcome: Outcome
    ratio: float | None  # predicted over measured; above 1 is unsafe
    held_out_cycles: float | None = None
    lower: float | None = None
    upper: float | None = None
    interval_remark: str = ""
    uses_own_error: bool = False  # the interval then holds the measured life by construction

    @property
    def is_safe(self) -> bool | None:
        """A crack that the model never breaks, though it broke, is an unsafe prediction too."""
        if self.ratio:
            return self.ratio <= 1 + 1e-6  # a fit to one specimen meets its life to rounding
        return False if self.outcome.life and not self.outcome.life.is_finite else None


@dataclass(frozen=True)
class Score:
    """One model over the specimens of one kind of test. Ratios are predicted over measured."""

    key: ModelKey
    test: Test
    event: Event
    from_first_reading: bool
    specimens: int
    predicted: int  # how many of them got a life
    ratio_span: tuple[float, float] | None
    mean_ratio: float | None  # geometric
    unsafe_share: float | None
    extrapolated: tuple[str, ...]
    held_out: int = 0
    held_out_ratio_span: tuple[float, float] | None = None
    held_out_error: float | None = None  # a factor: exp of the root mean square log ratio
    held_out_unsafe_share: float | None = None
    covered: tuple[int, int] | None = None  # lives inside their interval, and intervals
    rank: int | None = None


@dataclass(frozen=True, eq=False)
class NewSpecimenLife:
    """A model's life for an untested specimen or part, with its 90 % prediction interval."""

    outcome: Outcome
    lower: float | None
    upper: float | None
    specimens: int
    remark: str = ""  # why there is no interval, or what it leaves out
    inspection: "NewSpecimenLife | None" = None  # the same, from the detectable length


@dataclass(frozen=True, eq=False)
class CompareResult:
    comparisons: tuple[Comparison, ...] = ()
    scores: tuple[Score, ...] = ()
    winner: ModelKey | None = None
    verdict: str = ""  # among the papers' estimators: the winner, or why there is none
    # for every fitted model: each distinct tested condition, and each prediction asked for
    new_specimen: tuple[NewSpecimenLife, ...] = ()
    findings: tuple[Finding, ...] = ()
    quoted: ModelKey | None = None  # the growth model of the followed cracks
    quoted_reason: str = ""  # or why there is none
    quoted_outcomes: tuple[Outcome, ...] = ()  # for each case, that of the model quoted for it
    quoted_keys: frozenset[ModelKey] = frozenset()  # ``quoted``, and those outcomes'
    bands: tuple[GrowthBand, ...] = ()  # of the quoted model, at each tested condition
    batches: tuple[tuple[str, BatchComparison], ...] = ()  # of followed cracks, by their condition
    # by prediction: its life, then any inspection interval and critical length
    asked: dict[str, tuple[Answer, ...]] = field(default_factory=dict)
    # All of page one. ``leading`` is the life behind the first answer that is one.
    answers: tuple[Answer, ...] = ()
    leading: Outcome | None = None
    basis: str = ""  # a sentence or two: what the lives rest on, and how they did on unseen tests
    cautions: tuple[Finding, ...] = ()  # the warnings that bear on the answers, the gravest first
    grave: int = 0  # so many of them say that an answer may be wrong
