"""The lives that the user asked for, which have no test behind them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from striation.data.answers import Answer
from striation.data.growth.results import ModelKey
from striation.data.lives.records import Prediction
from striation.data.lives.results import Case, NewSpecimenLife, Outcome
from striation.data.load_wording import at_load, kilonewtons_per_stress
from striation.data.material import MaterialResults
from striation.data.wording import length, listed, number
from striation.presenting.growth.drawn_fits import assumed_from
from striation.presenting.growth.geometry_wording import dimensions
from striation.presenting.lives.assessment import draw_fronts, draw_residual_strength
from striation.presenting.lives.sequence_figures import SEQUENCE_CAPTION, draw_growth, draw_sequence
from striation.presenting.lives.sequences import (
    adjustments,
    is_miner,
    key_label,
    life_words,
    miner_method,
    passes,
    quoted_among,
    ranked_keys,
    remarks_note,
    sequence_label,
    unknown_scope,
)
from striation.presenting.typesetting import style
from striation.presenting.typesetting.document import (
    MISSING,
    Block,
    Facts,
    Figure,
    Heading,
    Paragraph,
    Section,
    Table,
)
from striation.presenting.typesetting.phrases import interval, joined, load_label, sentence
from striation.science.geometries.part_through import PartThrough
from striation.science.lives.crack_life import Ending
from striation.science.load import Blocks, Load

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_DRAWN, _MOST_ROWS = 6, 60
Intervals = dict[tuple[ModelKey, str], NewSpecimenLife]


def sections(results: MaterialResults) -> list[Section]:
    """Those under `predictions`, then those that `life.starting_lengths` asks for."""
    asked, is_full = results.records.predictions, results.settings.report.detail == "full"
    every = [one for one in results.lives.outcomes if one.case.test == "prediction"]
    quoted = quoted_among(results, every)
    shown = every if is_full else quoted
    if not (asked or shown):
        return []
    intervals = {
        (new.outcome.key, new.outcome.case.name): new
        for new in results.comparison.new_specimen
        if new.outcome.case.test == "prediction"
    }
    introduction = joined(
        "No test stands behind these lives, and they hold no safety factor." if shown else "",
        unknown_scope(outcome.key for outcome in shown),
        miner_method(results, shown),
    )
    blocks: list[Block] = [Paragraph(introduction), *adjustments(results, quoted)]
    names = {one.name for one in asked}
    started = [one for one in shown if one.case.name not in names]
    blocks.append(_lives(results, "Remaining lives under the tested loads.", started, intervals))
    for place, one in enumerate(asked, start=1):
        lead = next((outcome for outcome in quoted if outcome.case.name == one.name), None)
        blocks += [Heading(one.name), _facts(one, lead, intervals), _answers(results, one.name)]
        if lead and place <= _MOST_DRAWN:
            blocks += _figure(
                results, f"prediction-{place}", lead, intervals.get((lead.key, one.name))
            )
        if is_full:
            keys = ranked_keys(results, own := [o for o in every if o.case.name == one.name])
            own.sort(key=lambda outcome: keys.index(outcome.key))
            blocks.append(_lives(results, "The life by each model.", own, intervals))
    return [Section("Predictions", blocks)]


def _loading(asked: Prediction) -> str:
    loading = asked.loading
    if not isinstance(loading, Blocks):
        return load_label(loading, asked.geometry)
    counted = bool(loading.cycles.max() <= 1)
    return sequence_label(loading, asked.geometry, counted).replace("\n", "; ")


def _facts(asked: Prediction, lead: Outcome | None, intervals: Intervals) -> Facts:
    facts = {"Loading": _loading(asked)}
    if geometry := asked.geometry:
        sizes = (f"{key} {value}" for key, value in dimensions(geometry).items())
        facts["Geometry"] = ", ".join([geometry.name, *sizes])
    if isinstance(geometry, PartThrough):
        facts["Crack length"] = geometry.length_meaning
    if lead:
        facts["Law"] = key_label(lead.key)
        facts["Extrapolated in"] = listed(lead.extrapolated)
        if (new := intervals.get((lead.key, asked.name))) and new.lower:
            facts["The interval"] = new.remark
    return Facts([(label, text) for label, text in facts.items() if text])


def _answers(results: MaterialResults, name: str) -> Table:
    def row(answer: Answer) -> tuple[str, ...]:
        condition = answer.condition.removeprefix(f"for “{name}”").lstrip(", ")
        value = "none" if answer.value is None else f"{number(answer.value)} {answer.unit}"
        bounds = interval(answer.lower, answer.upper) if answer.lower else ""
        return f"{answer.label}\n{condition}".strip(), value, bounds, sentence(answer.remark)

    rows = [row(answer) for answer in results.comparison.asked[name]]
    return Table("The results.", ("Quantity", "Value", "90 % interval", "Basis"), rows)


def _lives(
    results: MaterialResults, caption: str, outcomes: Sequence[Outcome], intervals: Intervals
) -> Table:
    applying = [outcome for outcome in outcomes if outcome.cycles or outcome.life]
    rows = [
        (
            f"{_name(one.case)}\n{key_label(one.key)}",
            f"{life_words(one)}\n{passes(one.case.loading, one.cycles)}".strip(),
            interval(new.lower, new.upper)
            if (new := intervals.get((one.key, one.case.name)))
            else MISSING,
            _end(results, one),
            listed(one.extrapolated),
        )
        for one in applying[:_MOST_ROWS]
    ]
    left_out = len(applying) - len(rows)
    return Table(
        caption,
        ("Case", "Life (cycles)", "90 % interval", "Ends at", "Extrapolated in"),
        rows,
        joined(remarks_note(outcomes), f"The result tables have {left_out} more." * bool(left_out)),
    )


def _name(case: Case) -> str:
    """The name of a life from one of `life.starting_lengths` holds a stress, whatever the test."""
    if case.in_service or not isinstance(case.loading, Load) or not case.start_length:
        return case.name
    if not kilonewtons_per_stress(case.loading, case.geometry):
        return case.name
    _, like, specimen = case.name.partition(", as ")
    return (
        f"{length(case.start_length)} crack {at_load(case.loading, case.geometry)}{like}{specimen}"
    )


def _end(results: MaterialResults, outcome: Outcome) -> str:
    if not (life := outcome.life):
        return "fracture"
    asked = any(
        one.name == outcome.case.name and one.failure_length for one in results.records.predictions
    )
    assumed = assumed_from(results, outcome) and life.ending is Ending.LENGTH and not asked
    return f"{length(life.end_length)}\n{'assumed' if assumed else life.ending}"


def _figure(
    results: MaterialResults, name: str, lead: Outcome, new: NewSpecimenLife | None
) -> list[Block]:
    life, loading, geometry = lead.life, lead.case.loading, lead.case.geometry
    panels: dict[str, Callable[[Axes], None]] = {}
    if life and life.curve_cycles.size and not is_miner(lead.key):
        if isinstance(loading, Blocks):
            panels["the sequence"] = partial(
                draw_sequence, blocks=loading, geometry=lead.case.geometry
            )
        panels["the crack's growth"] = partial(_draw_growth, results, lead, new)
    if life and life.fronts is not None and isinstance(geometry, PartThrough):
        panels["its fronts (to scale)"] = partial(draw_fronts, geometry, life.fronts)
    if lead.inspection and lead.inspection.strength:
        panels["the residual strength"] = partial(draw_residual_strength, lead.inspection)
    if not panels:
        return []

    def draw(*axes: "Axes") -> None:
        for panel, own in zip(panels.values(), axes, strict=True):
            panel(own)

    caption = joined(sentence(listed(panels)), SEQUENCE_CAPTION * ("the sequence" in panels))
    return [Figure(name, caption, draw, 66 if len(panels) < 3 else 112, len(panels))]


def _draw_growth(
    results: MaterialResults, lead: Outcome, new: NewSpecimenLife | None, axes: "Axes"
) -> None:
    draw_growth(results, axes, [lead], [lead.key])
    if new and new.lower and new.upper:
        right = axes.get_xlim()[1]
        axes.axvspan(new.lower, new.upper, color=style.SHADE, zorder=0, label="90 % interval")
        axes.set_xlim(0, min(max(right, 1.05 * new.upper), 1.5 * right))
