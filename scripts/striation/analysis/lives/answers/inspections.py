"""The inspection interval and the critical length of each prediction that asks for them."""

from collections.abc import Iterator
from dataclasses import replace

from striation.analysis.lives.answers.choice import Choice
from striation.analysis.lives.answers.lives import in_passes
from striation.data.answers import Answer
from striation.data.findings import Finding
from striation.data.lives.results import Inspection, NewSpecimenLife, Outcome
from striation.data.wording import length, listed, number, plain, rounded
from striation.science.base import MILLIMETRE
from striation.science.geometries.part_through import SOLUTION_RESPECTS
from striation.science.lives.crack_life import Ending

QUANTITIES = ("inspection_interval", "critical_length")
_LIMITS = {
    Ending.TOUGHNESS: "set by the toughness",
    Ending.YIELD: "set by yield of the section",
    Ending.LENGTH: "it is the failure length that was set",
    Ending.VALIDITY: "at least: the geometry's solution ends there",
    Ending.BACK_FACE: "at least: the crack reaches the back face",
}


def inspection_answers(choice: Choice) -> dict[str, tuple[Answer, Answer]]:
    """By the prediction's name."""
    quoted = _inspected(choice)
    intervals = {id(new.outcome): new.inspection for new in choice.results.comparison.new_specimen}
    answers = {}
    for asked in choice.results.records.predictions:
        if not asked.detectable_length:
            continue
        outcome, condition = quoted.get(asked.name), f"for “{asked.name}”"
        interval = Answer(QUANTITIES[0], "Inspection interval", condition, None, "cycles")
        critical = Answer(QUANTITIES[1], "Critical length", condition, None, "mm")
        if outcome and (found := outcome.inspection):
            key = outcome.key
            interval, critical = (
                replace(one, model=key.model, estimator=key.estimator, source=key.source)
                for one in (interval, critical)
            )
            interval = _interval(interval, found, intervals.get(id(outcome)))
            critical = _critical(critical, found)
        else:
            why = next(iter(choice.refusals("prediction", asked.name)), "it needs a growth law")
            interval, critical = (replace(one, remark=why) for one in (interval, critical))
        answers[asked.name] = interval, critical
    return answers


def _inspected(choice: Choice) -> dict[str, Outcome]:
    """The quoted outcomes. A part that has no life, being critical already, has its length too."""
    quoted = {o.case.name: o for o in choice.outcomes if o.case.test == "prediction"}
    keys = [key for key in (choice.main, *choice.candidates) if key]
    lifeless = [
        outcome
        for outcome in choice.results.lives.outcomes
        if outcome.inspection and outcome.key in keys and not outcome.inspection.outcome
    ]
    lifeless.sort(key=lambda outcome: keys.index(outcome.key), reverse=True)
    return {outcome.case.name: outcome for outcome in lifeless} | quoted


def _critical(answer: Answer, found: Inspection) -> Answer:
    if found.critical_length is None or found.limit is None:
        return replace(answer, remark=found.remark)
    remarks = [_LIMITS[found.limit], "" if found.toughness else "no toughness was given"]
    remarks.append(found.outcome.through if found.outcome else "")
    has_stress, (scale, unit) = found.limit is not Ending.LENGTH, found.load_unit
    load = f" at {rounded(scale * found.highest_stress, 3)} {unit}"
    return replace(
        answer,
        condition=answer.condition + has_stress * load,
        value=found.critical_length / MILLIMETRE,
        remark="; ".join(filter(None, remarks)),
    )


def _interval(answer: Answer, found: Inspection, new: NewSpecimenLife | None) -> Answer:
    outcome = found.outcome
    if outcome is None:
        return replace(
            answer, remark=found.remark or "the crack is critical before it can be found"
        )
    if not outcome.cycles or found.critical_length is None:
        why = f"from {length(found.detectable_length)}: {outcome.remark}"
        return replace(answer, remark=why)
    way = f"from {length(found.detectable_length)} to {length(found.critical_length)}"
    life = new.lower if new and new.lower else outcome.cycles
    basis = f"the life of {number(life)} cycles {way}"
    if new and new.lower:
        basis = f"the lower end of the life {way}, {number(life)} cycles"
    doubt = "" if new and new.lower else _rests_on(outcome, new)
    if found.factor is None:
        remarks = [f"give inspection_factor to divide {basis}", doubt]
        return replace(answer, remark="; ".join(filter(None, remarks)))
    value = life / found.factor
    remarks = [
        *in_passes(outcome.case.loading, value),
        f"{basis}, divided by {plain(found.factor)}",
        *_counts_on(outcome, value),
        doubt,
    ]
    return replace(answer, value=value, remark="; ".join(filter(None, remarks)))


def _counts_on(outcome: Outcome, interval: float) -> Iterator[str]:
    """Page one may have no room for the remaining life, which would say the same."""
    if outcome.cycles and (without := outcome.cycles_without_interaction):
        plainly = number(interval * without / outcome.cycles)
        if plainly != number(interval):
            yield f"{plainly} cycles without load interaction"
    if beyond := [x for x in outcome.extrapolated if x not in SOLUTION_RESPECTS]:
        yield f"beyond the tests in {listed(beyond)}"


def _rests_on(outcome: Outcome, new: NewSpecimenLife | None) -> str:
    if outcome.key.source:
        scaled = ", calibrated" if outcome.rate_factor else ""
        constants = f"the constants of {outcome.key.source}{scaled}"
        return f"it rests on {constants}, and allows for no scatter"
    return "it rests on the mean fitted law, and allows for no scatter" + (
        f", since {new.remark}" if new and new.remark else ""
    )


def inspection_findings(choice: Choice) -> Iterator[Finding]:
    for outcome in _inspected(choice).values():
        found = outcome.inspection
        if not found or found.critical_length is None:
            continue
        if found.critical_length <= found.detectable_length:
            message = (
                f"No inspection can protect “{outcome.case.name}”: a crack is critical at "
                f"{length(found.critical_length)}, and detectable from "
                f"{length(found.detectable_length)}."
            )
            yield Finding("warning", "critical-before-detectable", message)
