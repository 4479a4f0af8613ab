"""What the reader must know about the lives."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from striation.analysis.lives.case_life import is_tracked, named
from striation.analysis.lives.cases import Cases
from striation.data.findings import Finding, Severity
from striation.data.lives.results import Outcome
from striation.data.wording import length, listed
from striation.science.geometries.part_through import PartThrough
from striation.science.growth.scatter import LAST_STRETCH
from striation.science.lives.crack_life import Ending

_SURVIVES = "the sequence ends before the part breaks"


def life_findings(outcomes: Sequence[Outcome], cases: Cases) -> list[Finding]:
    findings = [*_missing_lives(outcomes), *_extrapolations(outcomes)]
    findings += _assumptions(outcomes, cases)
    own_length = {asked.name for asked in cases.records.predictions if asked.failure_length}
    defaulted = {
        case.end_length
        for case in (outcome.case for outcome in outcomes if outcome.key.estimator != "joint")
        if case.event == "fracture" and case.end_length and case.name not in own_length
    }
    if defaulted and not cases.settings.failure_length:
        learnt = any(
            one.life and one.case.event == "fracture" and LAST_STRETCH in one.life.by_phase
            for one in outcomes
        )
        value = f" ({length(max(defaulted))})" if len(defaulted) == 1 else ""
        message = (
            f"No failure length is given, so the last reading{value} is assumed, unless "
            "toughness or yield ends the life. "
            + "The joint fit's life is to fracture all the same. " * learnt
            + "Set failure_length in material.yaml."
        )
        findings.append(Finding("warning", "failure-length-assumed", message, "material.yaml"))
    asked = [
        *(t.specimen for t in cases.records.variable),
        *(p.name for p in cases.records.predictions),
    ]
    if asked and not outcomes:
        message = f"No crack-growth life for {listed(asked)}: no growth law is fitted or published."
        findings.append(Finding("warning", "no-growth-law", message))
    return findings


def _assumptions(outcomes: Sequence[Outcome], cases: Cases) -> Iterator[Finding]:
    grown = [outcome for outcome in outcomes if outcome.life]
    plates = [o.case.geometry for o in grown if isinstance(o.case.geometry, PartThrough)]
    for factor in dict.fromkeys(plate.surface_factor for plate in plates):
        message = (
            f"A part-through crack is assumed to grow along the surface by {factor:g} of its K "
            "there. geometry.surface_factor sets that."
        )
        yield Finding("note", "assumed-surface-factor", message, "material.yaml")
    for outcome in {o.case.name: o for o in grown if o.interaction}.values():
        case = outcome.case
        if case.name in cases.counted_tables:
            message = (
                f"“{case.name}” is a table of counted cycles. Load interaction takes its rows for "
                "blocks in the order applied; if they were not, the life is wrong."
            )
            yield Finding("warning", "order-assumed", message)


def _missing_lives(outcomes: Sequence[Outcome]) -> Iterator[Finding]:
    answered = {(o.case.test, o.case.name) for o in outcomes if o.cycles}
    by_cause = defaultdict(list)
    for outcome in outcomes:
        if outcome.cycles is None:
            survives = outcome.life and outcome.life.ending is Ending.SEQUENCE_OVER
            by_cause[_SURVIVES if survives else outcome.remark].append(outcome)
    for cause, found in by_cause.items():
        # A model that stops a crack which did grow errs on the unsafe side.
        stops = [o for o in found if o.life and o.life.ending in (Ending.ARREST, Ending.NO_GROWTH)]
        unsafe = any(o.case.measured_cycles for o in (found if cause == _SURVIVES else stops))
        unanswered = cause != _SURVIVES and any(
            o.case.test != "sn" and (o.case.test, o.case.name) not in answered for o in found
        )
        severity: Severity = "warning" if unsafe or unanswered else "note"
        about = frozenset() if unanswered else frozenset(str(outcome.key) for outcome in found)
        keys = listed(dict.fromkeys(outcome.key for outcome in found), 4)
        message = f"No life from {keys} for {named(o.case for o in found)}: {cause}."
        yield Finding(severity, "no-growth" if stops else "no-life", message, models=about)


def _extrapolations(outcomes: Sequence[Outcome]) -> Iterator[Finding]:
    marked = [outcome for outcome in outcomes if outcome.cycles and outcome.extrapolated]
    asked = [o for o in marked if not is_tracked(o.case) and o.case.test != "sn"]
    groups: tuple[tuple[Severity, list[Outcome]], ...] = (
        ("warning", asked),
        ("note", [o for o in marked if is_tracked(o.case) or o.case.test == "sn"]),
    )
    for severity, found in groups:
        if found:
            names = named((outcome.case for outcome in found), 2)
            respects = dict.fromkeys(each for outcome in found for each in outcome.extrapolated)
            message = (
                f"Lives for {names} are extrapolated in {listed(respects)}, beyond the "
                "data behind at least one model. lives.csv marks which."
            )
            yield Finding(
                severity, "extrapolated", message, models=frozenset(str(o.key) for o in found)
            )
