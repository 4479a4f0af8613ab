"""Predicted against measured lives: the quoted model by specimen, then every model."""

from collections.abc import Sequence

from striation.data.growth.results import ModelKey
from striation.data.lives.results import Comparison, Outcome
from striation.data.material import MaterialResults
from striation.data.wording import length, number
from striation.presenting.growth.drawn_fits import in_full
from striation.presenting.lives.scores import compared_keys, comparison_figure, comparison_table
from striation.presenting.typesetting.document import MISSING, Block, Paragraph, Table
from striation.presenting.typesetting.phrases import (
    interval,
    interval_note,
    joined,
    life_or_cause,
    model_name,
    optional,
    sentence,
)
from striation.science.growth.scatter import LAST_STRETCH
from striation.science.lives.crack_life import Ending

# Tests under variable loading have a section of their own.
_CONSTANT_AMPLITUDE = ("replicas", "crack_growth", "sn")
_MOST_LISTED, _MOST_PUBLISHED = 24, 3
# Predicted over measured: a miss that matters, outside an interval and where there is none.
_OUTSIDE, _UNBOUNDED = 1.25, 2


def blocks(results: MaterialResults) -> list[Block]:
    comparison, keys = results.comparison, compared_keys(results)
    judged = any(fit.misfit for fit in results.fits.fits)
    if not judged and not any(score.test in _CONSTANT_AMPLITUDE for score in comparison.scores):
        return []
    own = {id(one.outcome): one for one in comparison.comparisons}
    tested = [
        own.get(id(one)) or Comparison(one, None)
        for one in comparison.quoted_outcomes
        if one.case.test in _CONSTANT_AMPLITUDE
        and (one.case.measured_cycles or one.case.outlasted_cycles)
        and (one.cycles or one.life)
    ]
    listed = len(tested) <= _MOST_LISTED or in_full(results)
    quoted = comparison.quoted
    reason = (
        f"The {model_name(quoted.model)} law is quoted because {comparison.quoted_reason}."
        if quoted
        else ""
    )
    verdict = comparison.verdict if comparison.winner or in_full(results) else ""
    several = len(keys) > 1
    return [
        Paragraph(joined(_coverage(tested), "comparison.csv has each life." * (not listed))),
        *([_by_specimen(tested, results)] if listed else []),
        Paragraph(joined(reason * several, verdict)),
        *([comparison_table(results, keys)] if several or not tested else []),
        *comparison_figure(results, keys),
    ]


def _coverage(tested: Sequence[Comparison]) -> str:
    """Each specimen counts once, by its longest life."""
    inside = {
        one.outcome.case.name: one.lower <= measured <= one.upper
        for one in sorted(tested, key=lambda one: one.outcome.case.measured_cycles or 0)
        if (measured := one.outcome.case.measured_cycles)
        and one.lower
        and one.upper
        and not one.uses_own_error
    }
    if tested and not any(one.held_out_cycles or one.outcome.key.source for one in tested):
        return "The law was fitted to the tests below, so they do not show how well it predicts."
    if len(inside) < 2:
        return ""
    return (
        f"Each specimen was left out of the fit in turn, and predicted from the others: "
        f"{sum(inside.values())} of {len(inside)} lie inside their 90 % intervals."
    )


def _by_specimen(tested: Sequence[Comparison], results: MaterialResults) -> Table:
    published: dict[ModelKey, dict[tuple[str, str, str], Outcome]] = {}
    for one in results.lives.outcomes:
        if one.key.source and one.cycles and one.key not in results.comparison.quoted_keys:
            published.setdefault(one.key, {})[_identity(one)] = one
    others = list(published.items())[:_MOST_PUBLISHED]
    rows = [
        [
            one.outcome.case.name,
            _course(one.outcome),
            optional(case.measured_cycles)
            if (case := one.outcome.case).measured_cycles
            else f"> {number(case.outlasted_cycles or 0)}",
            life_or_cause(one.outcome) + "†" * (_is_unsafe(one) and not one.held_out_cycles),
            optional(one.held_out_cycles) + "†" * (_is_unsafe(one) and bool(one.held_out_cycles)),
            interval(one.lower, one.upper),
            *(
                optional(lives[identity].cycles)
                if (identity := _identity(one.outcome)) in lives
                else MISSING
                for _, lives in others
            ),
        ]
        for one in tested
    ]
    # A test that was stopped at the failure length has one life, not two.
    rows = list({(name, *lives): [name, course, *lives] for name, course, *lives in rows}.values())
    remarks = dict.fromkeys(interval_note(one.interval_remark) for one in tested if one.lower)
    remarks |= {sentence(one.outcome.remark): None for one in tested if not one.outcome.cycles}
    return Table(
        "Each test against the quoted model"
        + " and the published lives" * bool(others)
        + ", in cycles.",
        [
            *("Specimen", "Life", "Measured", "Predicted", "Left out", "Its 90 % interval"),
            *(f"{model_name(key.model)}\n{key.source}" for key, _ in others),
        ],
        rows,
        joined(
            "> A test that was stopped short: a lower bound."
            * any(not one.outcome.case.measured_cycles for one in tested),
            "A measured life includes any wait of its crack, and a predicted one does not."
            * any(one.outcome.case.name in results.fits.waits for one in tested),
            "A life to fracture is predicted only to where the section yields."
            * any(one.outcome.life and one.outcome.life.ending is Ending.YIELD for one in tested),
            "† Too long by a margin that matters: unsafe." * any(map(_is_unsafe, tested)),
            *list(remarks)[:3],
        ),
    )


def _identity(outcome: Outcome) -> tuple[str, str, str]:
    case = outcome.case
    return case.name, case.test, f"{case.event} {case.start_length}"


def _course(outcome: Outcome) -> str:
    case = outcome.case
    start = f"{length(case.start_length)} " if case.start_length else ""
    learnt = outcome.life and LAST_STRETCH in outcome.life.by_phase
    breaks = not case.end_length or (case.event == "fracture" and (learnt or not start))
    return f"{start}to {'fracture' if breaks else length(case.end_length or 0)}"


def _is_unsafe(one: Comparison) -> bool:
    measured, cycles = one.outcome.case.measured_cycles, one.held_out_cycles or one.outcome.cycles
    if not (measured and cycles):
        return False
    if one.lower:
        return bool(measured < one.lower and cycles > _OUTSIDE * measured)
    return bool(cycles > _UNBOUNDED * measured)
