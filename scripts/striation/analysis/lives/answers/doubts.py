"""What casts doubt on the quoted lives, in words for page one."""

from collections.abc import Iterator, Sequence

import numpy as np

from striation.analysis.lives.answers.choice import Choice
from striation.analysis.lives.answers.lives import measured_alike
from striation.analysis.lives.case_life import is_tracked, largest_cycle, named
from striation.data.findings import Finding
from striation.data.growth.results import Fit
from striation.data.lives.results import Comparison, Outcome
from striation.data.wording import UNNAMED, from_to, length, listed, number, rounded, specimens
from striation.science.geometries.part_through import SOLUTION_RESPECTS
from striation.science.growth.scatter import LAST_STRETCH
from striation.science.lives.crack_life import Ending
from striation.science.numerics.levels import same_ratio
from striation.science.numerics.student import t_quantile

_LARGE_MISS, _GROSS_MISS = 2, 3
_UNSAFE = 1.25
_BEYOND_CHANCE = 3  # so many tests that all fall short need not leave the interval too
# Beyond this many times a 90 % interval's reach lies about one life in a hundred.
_RARE = 1.57
_HOPELESS = 30  # the upper end of an interval over its lower
_ASSUMED = {  # what it is, and the test that would measure it
    "scatter": ("the scatter", "test two or three more specimens"),
    "stress": ("the effect of stress", "test at a clearly different stress"),
    LAST_STRETCH: ("growth past the readings", "run one test to fracture"),
}


def quoted_comparisons(choice: Choice) -> list[Comparison]:
    """One for each specimen: to fracture where it broke. A crack that waited proves nothing."""
    quoted, results = set(map(id, choice.outcomes)), choice.results
    found = {
        (each.outcome.case.test, each.outcome.case.name): each
        for each in results.comparison.comparisons
        if id(each.outcome) in quoted
        and not each.outcome.calibrates
        and not (is_tracked(each.outcome.case) and each.outcome.case.name in results.fits.waits)
    }
    return list(found.values())


def unseen_ratio(comparison: Comparison) -> float | None:
    measured = comparison.outcome.case.measured_cycles
    return (
        comparison.held_out_cycles / measured if comparison.held_out_cycles and measured else None
    )


def doubts(choice: Choice, answered: Sequence[Outcome]) -> Iterator[Finding]:
    """``answered`` are the lives on page one."""
    comparisons = quoted_comparisons(choice)
    yield from _misfits(choice)
    yield from _left_out(choice)
    yield from _conflicts(choice, comparisons)
    yield from _contradicted(choice, answered)
    yield from _variable_loading(comparisons)
    yield from _sn_curve(choice, answered)
    yield from _below_limit(choice, answered)
    yield from _leanings(choice, answered)


def _warning(code: str, message: str) -> Finding:
    return Finding("warning", code, message)


def misfit_words(fit: Fit) -> str:
    assert fit.misfit is not None
    factor, place = fit.misfit.factor, fit.misfit.place
    where = (
        f"ΔK = {number(place, 2)} MPa√m" if fit.misfit.in_delta_k else length(float(f"{place:.2g}"))
    )
    side = "slow" if factor > 1 else "fast"
    return f"{fit.key.model} is {number(max(factor, 1 / factor), 2)} times too {side} near {where}"


def _misfits(choice: Choice) -> Iterator[Finding]:
    if choice.named and (refuted := choice.refuted(choice.named)):
        message = f"The chosen law misses the measured rates: {misfit_words(refuted[0])}."
        yield _warning("law-does-not-fit", message)
    elif not choice.main and (refuted := [f for key in choice.fits for f in choice.refuted(key)]):
        best = min(refuted, key=lambda fit: fit.misfit.typical if fit.misfit else 0)
        message = (
            f"No law meets the measured rates all along; at best, {misfit_words(best)}. "
            "Check the load and the geometry, or try other laws under `models`."
        )
        yield _warning("law-does-not-fit", message)


def _left_out(choice: Choice) -> Iterator[Finding]:
    records, fits = (
        choice.results.records,
        [f for key in choice.by_test.values() for f in choice.fits[key]],
    )
    batches = dict.fromkeys(table.batch or UNNAMED for table in records.rates)
    if len(batches) > 1 and any(not fit.level and not fit.pool for fit in fits):
        message = f"One law is fitted to the rates of the batches {listed(batches)} together."
        yield _warning("batches-pooled", message)
    used = {name for fit in fits for name in (fit.pool.cracks if fit.pool else fit.specimens)}
    tested = [*(crack.specimen for crack in records.cracks), *(t.specimen for t in records.rates)]
    if used and (unused := [name for name in tested if name not in used]):
        message = (
            f"The quoted law is fitted without {specimens(unused)}, whose readings do not suit it."
        )
        yield _warning("specimen-not-fitted", message)


def _conflicts(choice: Choice, comparisons: list[Comparison]) -> Iterator[Finding]:
    fits = choice.fits[choice.main] if choice.main else []
    for conflict in dict.fromkeys(
        fit.pool.conflict for fit in fits if fit.pool and fit.pool.conflict
    ):
        message = (
            f"The evidence conflicts: {conflict}. The life comes from the followed cracks alone, "
            "and the fatigue strength from the S-N tests alone."
        )
        yield _warning("conflicting-evidence", message)
    steady = [each for each in comparisons if each.outcome.case.test not in ("blocks", "history")]
    odd, too_long = [], []
    for each in steady:
        fit, case, ratio = choice.fit_of(each.outcome), each.outcome.case, unseen_ratio(each)
        if fit and fit.pool and case.test == "sn" and case.name not in fit.pool.sn_tests:
            continue
        if (
            ratio
            and max(ratio, 1 / ratio) > _LARGE_MISS
            and (not (fit and fit.pool) or _is_rare(each, ratio))
        ):
            odd.append((case, ratio))
        elif (
            not (fit and fit.pool)
            and is_tracked(case)
            and case.event == "fracture"
            and (each.ratio or 0) > _UNSAFE
        ):
            too_long.append((case, each.ratio or 0))
    if odd:
        worst = max((ratio for _, ratio in odd), key=lambda ratio: abs(np.log(ratio)))
        side = "shorter" if worst > 1 else "longer"
        subject = "lives up to" if len(odd) > 1 else "its life is"
        message = (
            f"The other tests do not explain {named(case for case, _ in odd)}: "
            f"{subject} {number(max(worst, 1 / worst), 2)} "
            f"times {side} than they predict."
        )
        yield _warning("held-out-miss", message)
    if too_long:
        message = (
            f"Unsafe to fracture: the law gives up to {number(max(r for _, r in too_long), 2)} "
            f"times the measured life of {named(case for case, _ in too_long)}."
        )
        yield _warning("unsafe-to-fracture", message)


def _is_rare(comparison: Comparison, ratio: float) -> bool:
    end = comparison.lower if ratio > 1 else comparison.upper
    if not (end and comparison.held_out_cycles):
        return True
    reach = 1 if max(ratio, 1 / ratio) > _GROSS_MISS else _RARE
    return abs(np.log(ratio)) > reach * abs(np.log(comparison.held_out_cycles / end))


def _contradicted(choice: Choice, answered: Sequence[Outcome]) -> Iterator[Finding]:
    """A prediction may repeat part of a test, and no other comparison covers that part."""
    for outcome in answered:
        if outcome.case.test != "prediction" or not outcome.cycles:
            continue
        ended = measured_alike(outcome, choice).ended
        bound = outcome.cycles / _UNSAFE
        if outcome.bounds and len(ended) < _BEYOND_CHANCE:
            bound = min(bound, outcome.bounds[0])
        if ended and max(ended) < bound:
            message = (
                f"Unsafe: “{outcome.case.name}” is given {number(outcome.cycles)} cycles, but over "
                f"those lengths and at that load the tests took {from_to(ended, number)}."
            )
            yield _warning("unsafe-prediction", message)


def _variable_loading(comparisons: list[Comparison]) -> Iterator[Finding]:
    tests = [c for c in comparisons if c.outcome.case.test in ("blocks", "history")]
    ratios = [each.ratio for each in tests if each.ratio]
    if unbroken := [
        each.outcome.case for each in tests if not each.ratio and each.is_safe is False
    ]:
        yield _warning("no-growth", f"Unsafe: the law never breaks {named(unbroken)}.")
    if long := [ratio for ratio in ratios if ratio > _LARGE_MISS]:
        message = (
            f"Unsafe under variable loading: {len(long)} of {len(tests)} tests failed "
            f"{from_to(long, lambda ratio: number(ratio, 2))} times sooner than predicted."
        )
        yield _warning("unsafe-variable-loading", message)
    elif short := [1 / ratio for ratio in ratios if 1 / ratio > _LARGE_MISS]:
        message = (
            f"Under variable loading, {len(short)} of {len(tests)} tests lasted "
            f"{from_to(short, lambda ratio: number(ratio, 2))} times longer than predicted: the "
            "safe side, but unexplained."
        )
        yield _warning("variable-loading-miss", message)


def _sn_curve(choice: Choice, answered: Sequence[Outcome]) -> Iterator[Finding]:
    """The growth model against the S-N curve, wherever both give a life from a sound surface."""
    results = choice.results
    leading = next(
        (o for o in answered if is_tracked(o.case) and o.case.start_length is None), None
    )
    fit = choice.fit_of(leading) if leading else None
    if leading is None or fit is None or (fit.pool and fit.pool.conflict):
        return
    load = largest_cycle(leading.case.loading)
    alike = [s for s in results.sn.series if same_ratio(s.stress_ratio, load.stress_ratio)]
    series = next(
        (s for s in alike if not fit.pool or s.tests[0].batch in ("", fit.pool.batch)), None
    )
    line = series.preferred if series else None
    if series is None or line is None or leading.case.event != "fracture":
        return
    failures = sum(not test.runout for test in series.tests)
    scatter = max(each.scatter or 0 for each in series.lines.values())
    reach = 10 ** (scatter * t_quantile(0.95, failures - 2)) if failures > 2 else _GROSS_MISS
    points = [(load.stress_amplitude, leading.cycles, *(leading.bounds or (leading.cycles,) * 2))]
    for curve in results.lives.stress_life_curves:
        if curve.key == leading.key and curve.start_length is None:
            band = [curve.cycles] * 2 if curve.band is None else curve.band
            on_line = curve.stress_amplitude > (series.finite_life_above or 0)
            along = zip(curve.stress_amplitude, curve.cycles, *band, strict=True)
            points += [
                p
                for p, on in zip(along, on_line, strict=True)
                if on and not line.extrapolates(p[0])
            ]
    for amplitude, cycles, lower, upper in points:
        life = float(line.curve.life(amplitude))
        if cycles and lower and upper and (life / reach > upper or life * reach < lower):
            message = (
                f"The crack growth law and the S-N curve disagree: at {rounded(amplitude, 3)} MPa "
                f"they give {number(cycles, 2)} and {number(life, 2)} cycles."
            )
            yield _warning("conflicting-evidence", message)
            return


def _below_limit(choice: Choice, answered: Sequence[Outcome]) -> Iterator[Finding]:
    """A growth law knows no fatigue limit."""
    for outcome in answered:
        fit, load = choice.fit_of(outcome), largest_cycle(outcome.case.loading)
        limit = fit.pool.fatigue_limit if fit and fit.pool else None
        sound = outcome.case.start_length is None
        if limit and outcome.cycles and sound and load.stress_amplitude < limit:
            message = (
                f"The crack growth law and the S-N curve disagree: the law gives "
                f"{number(outcome.cycles, 2)} cycles at {rounded(load.stress_amplitude, 3)} "
                f"MPa, below the fatigue limit of {rounded(limit, 3)} MPa, where most "
                "specimens do not fail. That life is on the safe side."
            )
            yield _warning("below-fatigue-limit", message)


def _leanings(choice: Choice, answered: Sequence[Outcome]) -> Iterator[Finding]:
    stands = (Ending.NO_GROWTH, Ending.ARREST)
    if unproven := [
        o.case for o in answered if o.life and o.life.ending in stands and "ΔK" in o.extrapolated
    ]:
        message = (
            f"Do not rely on the crack standing in {named(unproven)}: no test went to so low a ΔK, "
            "and the law's threshold is only fitted."
        )
        yield _warning("no-growth", message)
    lives = [outcome for outcome in answered if outcome.cycles]
    past = [[x for x in o.extrapolated if x not in SOLUTION_RESPECTS] for o in lives]
    if beyond := dict.fromkeys(respect for respects in past for respect in respects):
        count = sum(map(bool, past))
        subject = "The life" if len(lives) == 1 else f"{count} of the lives"
        message = (
            f"{subject} {'goes' if count == 1 else 'go'} beyond the tests in {listed(beyond)}, "
            "where nothing has checked the law."
        )
        yield _warning("extrapolated", message)
    has_intervals = choice.results.settings.statistics.enabled
    leanings = {name for o in lives for name in o.assumed if has_intervals or name != "scatter"}
    if assumed := [_ASSUMED[name] for name in _ASSUMED if name in leanings]:
        what, remedies = map(listed, zip(*assumed, strict=True))
        yield _warning(
            "leans-on-assumption",
            f"For want of tests, {what} {'is' if len(assumed) == 1 else 'are'} largely assumed. "
            f"To measure that, {remedies}.",
        )
    if has_intervals and any(o.bounds and o.bounds[1] > _HOPELESS * o.bounds[0] for o in lives):
        message = "The tests hardly bound the life: test more specimens at the load of interest."
        yield _warning("wide-interval", message)
