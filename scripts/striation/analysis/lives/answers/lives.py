"""The quoted lives as answers, each beside what was measured over the same lengths."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from striation.analysis.growth.followed import leading_cracks
from striation.analysis.lives.answers.choice import Choice
from striation.analysis.lives.case_life import is_tracked
from striation.analysis.lives.intervals import ASSUMED
from striation.analysis.lives.measured import measured_life
from striation.data.answers import Answer
from striation.data.growth.records import CrackRecord
from striation.data.lives.results import Case, Outcome
from striation.data.load_wording import at_load
from striation.data.wording import counted, from_to, length, listed, number
from striation.science.geometries.part_through import SOLUTION_RESPECTS
from striation.science.lives.crack_life import Ending
from striation.science.load import Load, Loading
from striation.science.numerics.levels import alike, same_ratio, stress_varies

NEW_SPECIMENS = "9 of 10 new specimens"


def leading_life(choice: Choice) -> Outcome | None:
    """At the best tested or the middle load; to fracture, where the lab has said what that is."""
    lives = [o for o in choice.outcomes if is_tracked(o.case) and o.cycles and o.key == choice.main]
    first_level = choice.fits[lives[0].key][0].level if lives else ""
    if lives and choice.fits[lives[0].key][0].pool:
        lives = [outcome for outcome in lives if outcome.level == first_level] or lives
    if not lives:
        return None
    ranges = {
        outcome.case.name: float(np.max(outcome.case.loading.stress_range)) for outcome in lives
    }
    tested = Counter(float(f"{stress:.3g}") for stress in ranges.values())
    middle = sorted(tested)[len(tested) // 2]
    broke = any(crack.measured_cycles for crack in choice.results.records.cracks)
    fit = choice.fit_of(lives[0])
    learnt = fit and fit.calibration.last_stretch and fit.calibration.last_stretch.fractures
    to_fracture = bool(choice.results.settings.failure_length or learnt or broke)

    def support(outcome: Outcome) -> tuple[object, ...]:
        case, stress = outcome.case, float(f"{ranges[outcome.case.name]:.3g}")
        return (
            -tested[stress],
            abs(stress - middle),
            (case.event == "fracture") != to_fracture,
            -(case.end_length or 0),
            -(case.start_length or 0),
            case.name,
        )

    return min(lives, key=support)


def remaining_lives(choice: Choice, leading: Outcome | None) -> list[Outcome]:
    """From each of `life.starting_lengths`, under the leading life's load."""
    asked = {prediction.name for prediction in choice.results.records.predictions}
    started = [
        o for o in choice.outcomes if o.case.test == "prediction" and o.case.name not in asked
    ]
    like = leading or next(iter(started), None)
    alike_ones = [
        o for o in started if like and _same_test(o.case, like.case.loading, like.case.geometry)
    ]
    return list({outcome.case.start_length: outcome for outcome in reversed(alike_ones)}.values())[
        ::-1
    ]


def asked_lives(choice: Choice) -> Iterator[Outcome | Answer]:
    """An answer with no value where no model may be quoted."""
    quoted = {o.case.name: o for o in choice.outcomes if o.case.test == "prediction"}
    for asked in choice.results.records.predictions:
        if asked.name in quoted:
            yield quoted[asked.name]
            continue
        why = next(iter(choice.refusals("prediction", asked.name)), "no law can be quoted for it")
        quantity, label = _quantity(asked.starting_length)
        yield Answer(quantity, label, f"for “{asked.name}”", None, "cycles", remark=why)


def life_answer(outcome: Outcome, choice: Choice) -> Answer:
    case, results = outcome.case, choice.results
    new = next((n for n in results.comparison.new_specimen if _same_life(n.outcome, outcome)), None)
    bounds = (new.lower, new.upper) if new and new.lower else (None, None)
    quantity, label = _quantity(None if is_tracked(case) else case.start_length)
    is_named = case.test in ("blocks", "history") or any(
        asked.name == case.name
        for asked in results.records.predictions
        if case.test == "prediction"
    )
    condition = [
        f"for “{case.name}”" if is_named else "",
        _course(outcome, choice),
        at_load(case.loading, case.geometry) if isinstance(case.loading, Load) else "",
        outcome.level if outcome.level.startswith("batch") else "",
    ]
    remarks = [*in_passes(case.loading, outcome.cycles), _measured(outcome, choice)]
    remarks += [outcome.remark, outcome.through]
    plain = outcome.cycles_without_interaction
    if plain and number(plain) != number(outcome.cycles or 0):
        remarks.append(f"{number(plain)} cycles without load interaction")
    if outcome.cycles and (
        beyond := [x for x in outcome.extrapolated if x not in SOLUTION_RESPECTS]
    ):
        remarks.append(f"beyond the tests in {listed(beyond)}")
    if outcome.key.source:
        scaled = ", calibrated" if outcome.rate_factor else ""
        remarks.append(f"from the constants of {outcome.key.source}{scaled}, with no scatter")
    elif outcome.key.model == "miner":
        remarks.append("by Miner’s rule, with no scatter")
    elif bounds[0]:
        remarks += [ASSUMED[name] for name in outcome.assumed]
    elif new and outcome.cycles:
        remarks.append(f"no interval: {new.remark}")
    return Answer(
        quantity,
        label,
        ", ".join(filter(None, condition)).replace(", at ", " at ", 1),
        outcome.cycles,
        "cycles",
        bounds[0],
        bounds[1],
        NEW_SPECIMENS if bounds[0] else "",
        outcome.key.model,
        outcome.key.estimator,
        "; ".join(filter(None, remarks)),
        outcome.key.source,
    )


def _quantity(start_length: float | None) -> tuple[str, str]:
    return ("life", "Life") if start_length is None else ("remaining_life", "Remaining life")


def _same_life(one: Outcome, other: Outcome) -> bool:
    """Specimens that were tested alike share their life, and its interval."""
    return one is other or (one.key == other.key and bool(one.life) and one.life is other.life)


def _same_test(case: Case, load: object, geometry: object) -> bool:
    return (
        isinstance(case.loading, Load)
        and isinstance(load, Load)
        and not stress_varies([case.loading.stress_range, load.stress_range])
        and same_ratio(case.loading.stress_ratio, load.stress_ratio)
        and alike(case.geometry, geometry)
    )


def _ends_in_fracture(outcome: Outcome, choice: Choice) -> bool:
    """As the tests' specimens broke, rather than at a length that was set."""
    fit, case = choice.fit_of(outcome), outcome.case
    last = fit.calibration.last_stretch if fit else None
    if outcome.life is None or case.event != "fracture":
        return outcome.life is None
    if not (last and last.fractures and last.holds_on(case.geometry)):
        return False
    end = last.assumed_end or choice.results.settings.failure_length
    return case.end_length == end or (case.in_service and last.cuts_short(case.end_length))


def _course(outcome: Outcome, choice: Choice) -> str:
    start, life = outcome.case.start_length, outcome.life
    begins = "" if start is None else f"from a {length(start)} crack"
    if _ends_in_fracture(outcome, choice) or life is None:
        ends = "to fracture"
    elif not life.is_finite:
        ends = ""
    elif life.ending in (Ending.TOUGHNESS, Ending.YIELD):
        event = "fracture" if life.ending is Ending.TOUGHNESS else "net-section yield"
        ends = f"to {event} at {length(life.end_length)}"
    else:
        ends = (
            f"to {length(life.end_length)}" if begins else f"to a {length(life.end_length)} crack"
        )
    return f"{begins} {ends}".strip()


def in_passes(loading: Loading, cycles: float | None) -> Iterator[str]:
    if isinstance(loading, Load) or not loading.repeats:
        return
    if passes := (cycles or 0) / loading.cycles_per_pass:
        yield f"{number(passes)} passes"


def _measured(outcome: Outcome, choice: Choice) -> str:
    case = outcome.case
    if not isinstance(case.loading, Load):
        return f"measured: {number(case.measured_cycles)} cycles" if case.measured_cycles else ""
    ended, stopped, waited = measured_alike(outcome, choice)
    parts = []
    if ended:
        parts.append(from_to(ended, number) + (f" in {len(ended)} tests" if len(ended) > 1 else ""))
    if stopped:
        parts.append(
            f"over {from_to(stopped, number)} in {counted(len(stopped), 'test')} stopped short"
        )
    if waited:
        parts.append("that includes a wait")
    return f"measured: {', and '.join(parts)}" if parts else ""


class MeasuredAlike(NamedTuple):
    ended: list[float]
    stopped: list[float]  # short of the end
    waited: bool


def measured_alike(outcome: Outcome, choice: Choice) -> MeasuredAlike:
    """The cycles that the tests at the life's own constant load took over the same lengths."""
    case, records, fit = outcome.case, choice.results.records, choice.fit_of(outcome)
    breaks = _ends_in_fracture(outcome, choice) or (is_tracked(case) and case.event == "fracture")
    if outcome.life and outcome.life.ending in (Ending.TOUGHNESS, Ending.YIELD):
        breaks = True
    like = replace(case, event="fracture" if breaks else "last reading")
    batch = fit.pool.batch if fit and fit.pool else None
    cracks = [
        record
        for record in leading_cracks(records)
        if _same_test(case, record.load, record.geometry) and batch in (None, record.batch)
    ]
    found = [life for record in cracks if (life := measured_life(record, like))]
    ended = [life.cycles for life in found if not life.stopped]
    stopped = [life.cycles for life in found if life.stopped]
    if case.start_length is None and _ends_in_fracture(outcome, choice):
        followed = {record.specimen for record in cracks}
        for test in records.sn:
            geometry = records.specimens.get(test.specimen, (records.geometry,))[0]
            own_batch = not (batch and test.batch) or batch == test.batch
            if (
                test.specimen not in followed
                and own_batch
                and _same_test(case, test.load, geometry)
            ):
                (stopped if test.runout else ended).append(test.cycles)
    return MeasuredAlike(ended, stopped, any(_waited(one, like, choice) for one in cracks))


def _waited(record: CrackRecord, case: Case, choice: Choice) -> bool:
    waits = choice.results.fits.waits.get(record.specimen, ())
    start, end = case.start_length or 0, case.end_length or np.inf
    return bool(measured_life(record, case)) and any(start < b and a < end for a, b in waits)
