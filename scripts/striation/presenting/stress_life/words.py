"""The S-N results in sentences."""

from collections.abc import Sequence

from striation.data.stress_life.records import STRESS, Measure, SnTest
from striation.data.stress_life.results import (
    BASQUIN,
    KNEE,
    RANDOM_LIMIT,
    STAIRCASE,
    Ends,
    SnSeries,
    Staircase,
    Strength,
    cycles_label,
    ratio_label,
)
from striation.data.wording import counted, listed, number
from striation.presenting.typesetting.phrases import joined, ratio, rounded, span
from striation.science.stress_life.staircase import ASSUMED_SCATTER
from striation.settings.stress_life import SnKeys

FORCE_RANGE = Measure("force range", "kN")


def tests_phrase(tests: Sequence[SnTest]) -> str:
    """What was tested, for tests in any measure.

    >>> from striation.science.load import Load
    >>> tests_phrase([SnTest("a", Load(400, 200), 1e7, True, "sn.csv", 2)])
    '1 specimen at a stress amplitude of 200 MPa (R = −1), with 1 run-out'
    """
    parts = []
    for measure in dict.fromkeys(test.measure for test in tests):
        own = [test for test in tests if test.measure == measure]
        levels = _levels(measure, span(test.level for test in own))
        forces = forces_phrase(own)
        parts.append(f"{_levels(FORCE_RANGE, forces)}, that is {levels}" if forces else levels)
    ratios = [test.load.stress_ratio for test in tests if test.load.stress_ratio is not None]
    at = span(ratios, lambda value: ratio_label(value).removeprefix("R = "))
    batches, runouts = len({test.batch for test in tests}), sum(test.runout for test in tests)
    return (
        f"{counted(len(tests), 'specimen')}{f' of {batches} batches' * (batches > 1)} at "
        f"{listed(parts)}{f' (R = {at})' * bool(ratios)}"
        + f", with {counted(runouts, 'run-out')}"
        * bool(runouts)
    )


def _levels(measure: Measure, values: str) -> str:
    noun = f"{measure.name}s" if " to " in values else f"a {measure.name}"
    return f"{noun} of {values} {measure.unit}"


def forces_phrase(tests: Sequence[SnTest]) -> str:
    """The force ranges behind these stresses, if each was given as a force."""
    forces = [test.load.force_range for test in tests if test.load.force_range]
    return span(forces) if len(forces) == len(tests) else ""


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def ends_phrase(lower: float | None, upper: float | None) -> str:
    if lower is not None and upper is not None:
        return f"{number(lower)} to {number(upper)}"
    return f"above {number(lower)}" if lower else f"below {number(upper)}" if upper else ""


def summary(series: SnSeries, strength: Strength, keys: SnKeys, is_main: bool) -> str:
    """The strength, the model that gives it, and the design value."""
    what = "an amplitude" if series.measure == STRESS else f"a {series.measure.name}"
    assumed = " (assumed)" * (strength.model != BASQUIN and not series.runout_life)
    return joined(
        f"The median fatigue strength at {cycles_label(strength.cycles)} cycles{assumed} is {what} "
        f"of {series.level(strength.value)}{_interval(series, strength.interval)}"
        f"{', extrapolated beyond the failures' * strength.extrapolated}.",
        _peak(series, strength),
        "But a specimen broke well short of the curve." * bool(series.contradictions),
        _model(series, strength),
        _design(series, strength, keys) * (is_main or strength.model != BASQUIN),
    )


def _peak(series: SnSeries, strength: Strength) -> str:
    """Tests with a tensile mean are often known by their maximum."""
    at = series.stress_ratio
    if at is None or not (-0.98 < at < 1 and series.measure.is_amplitude):
        return ""
    return f"That is a maximum of {series.level(2 * strength.value / (1 - at))}."


def _interval(series: SnSeries, ends: Ends) -> str:
    text = ends_phrase(*ends)
    return text and f" (95 % interval {text} {series.measure.unit})"


def _model(series: SnSeries, strength: Strength) -> str:
    line, limit = series.preferred, series.level(series.fatigue_limit or 1)
    scatter = ""
    if line and line.scatter:
        factor = ratio(10**line.scatter)
        scatter = f"Lives scatter about the line by a factor of {factor} (one standard deviation)."
    if strength.model == RANDOM_LIMIT:
        return (
            "The curve bends towards a fatigue limit that differs from one specimen to the next "
            f"(Pascual and Meeker). The median fatigue limit is {limit}; it is inferred from the "
            "bend, not observed."
        )
    knee = ""
    if line and series.fatigue_limit:
        cycles = number(float(line.curve.life(series.fatigue_limit)), 2)
        above = series.level(series.finite_life_above or 1)
        knee = (
            f"The finite-life line, through the failures above {above}, "
            f"meets the fatigue limit of {limit} at {cycles} cycles."
        )
    if strength.model == STAIRCASE and series.staircase:
        return joined(_staircase(series, series.staircase), knee, scatter)
    if strength.model == KNEE and series.knee:
        spread = "No run-out lies above the lowest failure, so the scatter in strength is unknown."
        if deviation := series.knee.limit.scatter:
            spread = f"Strength scatters by {number(100 * (10**deviation - 1), 2)} %."
        basis = (
            "The fatigue limit is the load at which half run out, by likelihood over all levels."
        )
        return joined(basis, spread, knee, scatter)
    bent = series.linearity and series.linearity.rejected
    return joined(
        scatter, "The lives depart from a straight line, so intervals are approximate." * bool(bent)
    )


def _staircase(series: SnSeries, stairs: Staircase) -> str:
    fit = stairs.fit
    counts = counted(fit.counted, "failure" if fit.on_failures else "run-out")
    stand_in = ", a stand-in, as the tests keep to too few levels" * fit.scatter_is_stand_in
    return (
        f"A staircase of {len(stairs.tests)} tests with a step of {series.level(fit.step)} is "
        f"evaluated by Dixon and Mood's method, after ISO 12107, on its {counts}: mean "
        f"{series.level(fit.mean, 4)}, standard deviation {series.level(fit.scatter)}{stand_in}."
    )


def _design(series: SnSeries, strength: Strength, keys: SnKeys) -> str:
    if strength.model == STAIRCASE and (stairs := series.staircase):
        return _staircase_limits(series, stairs, keys)
    if strength.model != BASQUIN:
        # The outcomes alone bound it more surely than the random fatigue-limit model does.
        own = series.knee.strength if series.knee and series.knee.limit.scatter else None
        if not (own and own.design):
            return "The tests do not bound a design strength." * any(strength.interval)
        return (
            f"The design strength at {cycles_label(own.cycles)} cycles, for about "
            f"{keys.assurance}, is {series.level(own.design)}. It rests only on which specimens "
            "broke, not on their lives, and includes no safety factor."
        )
    if not (design := series.design):
        cause = series.missing.get("design")
        return f"There is no design curve: {cause}." if cause else ""
    text = (
        f"The design curve is for {keys.assurance}, from {rounded(design.amplitude[0])} to "
        f"{rounded(design.amplitude[-1])} {series.measure.unit}, and includes no safety factor."
    )
    if design.strength is None or design.line.extrapolates(design.strength):
        return text
    at = cycles_label(strength.cycles)
    return f"{text} It passes {series.level(design.strength)} at {at} cycles."


def _staircase_limits(series: SnSeries, stairs: Staircase, keys: SnKeys) -> str:
    standard, design = stairs.standard_limit, stairs.strength.design
    widest = max(2 * stairs.fit.step, ASSUMED_SCATTER * stairs.fit.mean)
    basis = f"any true standard deviation up to {series.level(widest, 2)}, which is assumed"
    promise = "that assurance" if standard else keys.assurance
    if keys.strength_scatter:
        basis = f"the standard deviation of {rounded(100 * keys.strength_scatter)} % that was given"
    return joined(
        f"The standard's lower limit for {keys.assurance} is {series.level(standard)}, but short "
        "staircases often put it too high."
        if standard
        else "",
        f"The design strength, {series.level(design)}, gives {promise} in simulated "
        f"staircases of this length, for {basis}. It includes no safety factor."
        if design
        else "",
    )
