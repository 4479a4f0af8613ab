"""Up to five answers, what they rest on, and the cautions that go with them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from striation.analysis.lives.answers.batches import batch_comparisons
from striation.analysis.lives.answers.cautions import ranked
from striation.analysis.lives.answers.choice import Choice
from striation.analysis.lives.answers.constants import (
    at_other_stress_ratios,
    law_answers,
    property_answers,
)
from striation.analysis.lives.answers.doubts import doubts, quoted_comparisons, unseen_ratio
from striation.analysis.lives.answers.inspections import inspection_answers, inspection_findings
from striation.analysis.lives.answers.lives import (
    asked_lives,
    leading_life,
    life_answer,
    remaining_lives,
)
from striation.analysis.lives.answers.service_cautions import service_cautions
from striation.analysis.lives.case_life import Predictor, is_tracked
from striation.analysis.stress_life.batches import ratio_answer, ratio_findings
from striation.data.answers import Answer
from striation.data.growth.threshold import THRESHOLD_TEST
from striation.data.lives.results import CompareResult, GrowthBand, Outcome
from striation.data.material import MaterialResults
from striation.data.wording import counted, listed, number
from striation.science.readings.validity import OUT_OF_RANGE, THIN_LIGAMENT

MOST_ANSWERS = 5
_BAND_POINTS = 17
Offer = Outcome | Answer


def with_answers(results: MaterialResults) -> CompareResult:
    choice = Choice(results)
    leading = leading_life(choice)
    batches = batch_comparisons(choice)
    inspections = inspection_answers(choice)
    ratios = [ratio_answer(found, words) for words, found in batches]
    offers = _shortlist(choice, leading, ratios, [*inspections.values()])
    lives = [offer for offer in offers if isinstance(offer, Outcome)]
    answers = [_answer(offer, choice) for offer in offers]
    # An inspection interval is as doubtful as the life behind it.
    behind = [
        o.inspection.outcome for o in choice.outcomes if o.inspection and o.inspection.outcome
    ]
    behind = [o for o in behind if all(o.case.name != life.case.name for life in lives)]
    own = (
        *doubts(choice, [*lives, *behind]),
        *service_cautions(choice, [*lives, *behind]),
        *inspection_findings(choice),
        *(f for _, found in batches for f in ratio_findings(found)),
    )
    cautions, grave = ranked([*own, *results.findings], answers, results.records)
    keys = {outcome.key for outcome in choice.outcomes} | {*choice.by_test.values(), choice.main}
    return replace(
        results.comparison,
        findings=own,
        quoted=choice.main,
        quoted_reason=_reason(choice),
        quoted_outcomes=tuple(choice.outcomes),
        quoted_keys=frozenset(key for key in keys if key),
        bands=tuple(_bands(choice)),
        batches=tuple(batches),
        asked={
            one.name: (_answer(offer, choice), *inspections.get(one.name, ()))
            for one, offer in zip(results.records.predictions, asked_lives(choice), strict=True)
        },
        answers=tuple(answers),
        leading=next(iter(lives), None),
        basis=f"{_basis(choice, leading)} {_calibration(choice)}".strip(),
        cautions=tuple(cautions),
        grave=grave,
    )


def _answer(offer: Offer, choice: Choice) -> Answer:
    return life_answer(offer, choice) if isinstance(offer, Outcome) else offer


def _shortlist(
    choice: Choice,
    leading: Outcome | None,
    ratios: list[Answer],
    inspections: list[tuple[Answer, Answer]],
) -> list[Offer]:
    """Each kind of answer gets its first row before any gets a second."""
    results, law = choice.results, choice.by_test.get("crack_growth")
    variable = [o for o in choice.outcomes if o.case.test in ("blocks", "history")]
    variable.sort(key=lambda outcome: outcome.calibrates)
    kinds: list[list[Offer]] = [
        [answer for pair in inspections for answer in pair],
        [*asked_lives(choice)],
        [*ratios],
        [*results.fits.threshold.answers],
        [leading] if leading else [*_no_life(choice)],
        [*law_answers(choice.fits[law][0], results.rates.body)] if law else [],
        [*remaining_lives(choice, leading)],
        [*results.sn.answers],
        [] if leading else [*variable],
    ]
    if not any(kinds):
        kinds = [[*property_answers(results.properties)]]
    places = sorted(
        (
            _place(kind, row, getattr(offer, "quantity", "")),
            kind,
            row,
        )
        for kind, offers in enumerate(kinds)
        for row, offer in enumerate(offers)
    )
    offers = [kinds[kind][row] for kind, row in sorted(p[1:] for p in places[:MOST_ANSWERS])]
    others = at_other_stress_ratios(choice.fits[law], results.rates.body) if law else []
    return [*offers, *others][:MOST_ANSWERS]


def _place(kind: int, row: int, quantity: str) -> float:
    """What the lab asked for, and what compares batches, goes before the second of a kind."""
    if kind == 0:
        return -2 if quantity == "inspection_interval" else -1
    return min(row, 0.5) if kind == 1 or quantity == "life_ratio" else row


def _no_life(choice: Choice) -> Iterator[Answer]:
    if choice.results.settings.models == [THRESHOLD_TEST]:
        return
    if (
        any(crack.load for crack in choice.results.records.cracks)
        and choice.results.settings.models != []
    ):
        yield Answer(
            "life", "Life", "of the followed cracks", None, "cycles", remark=_why_none(choice)
        )
    elif choice.results.records.rates and not choice.main and choice.results.settings.models != []:
        yield Answer(
            "growth_rate", "Growth rate", "by a law", None, "m/cycle", remark=_why_none(choice)
        )


def _why_none(choice: Choice) -> str:
    """With the test, or the entry, that would help most."""
    results = choice.results
    if any(choice.refuted(key) for key in choice.fits):
        return "no law meets the measured rates; a second test at the same load would help most"
    if choice.fits:
        return "no law gives these specimens a life; follow a crack over a longer way"
    if not any(crack.geometry for crack in results.records.cracks) and not results.rates.boundaries:
        return "no law can be fitted without a geometry or a grain size in material.yaml"
    invalid = {
        why for r in results.rates.rates for why in ([""] if r.invalid is None else r.invalid)
    }
    if THIN_LIGAMENT in invalid and "" not in invalid:
        return (
            "no rate meets the ligament criterion of ASTM E647; check the yield strength, "
            "or test at a lower force or on a wider specimen"
        )
    if OUT_OF_RANGE in invalid and "" not in invalid:
        return "no rate lies in the geometry's range; check its dimensions, and the lengths"
    if any(finding.code == "too-few-points" for finding in results.fits.findings):
        return "the readings are too few for a law; follow one crack with ten or more readings"
    return "no law could be fitted to these readings; follow a crack further, while its rate rises"


def _reason(choice: Choice) -> str:
    if choice.named:
        return "material.yaml names it"
    if choice.main is None:
        return _why_none(choice) if choice.results.records.cracks else ""
    if choice.main.estimator == "published":
        return "nothing was fitted"
    return "it meets the measured rates, and none of the others is clearly better"


def _basis(choice: Choice, leading: Outcome | None) -> str:
    fit = choice.fit_of(leading) if leading else None
    if leading is None or fit is None or not fit.specimens:
        return ""
    cracks, sn_tests = (fit.pool.cracks, fit.pool.sn_tests) if fit.pool else (fit.specimens, ())
    counts = {"followed crack": len(cracks), "further S-N test": len(sn_tests)}
    tests = listed(counted(count, noun) for noun, count in counts.items() if count)
    basis = f"At {fit.level}, from {tests}." if fit.level.startswith("R = ") else f"From {tests}."
    ratios = [
        ratio
        for each in quoted_comparisons(choice)
        if (each.outcome.key, each.outcome.level) == (fit.key, fit.level)
        and each.outcome.case.name in (cracks if is_tracked(each.outcome.case) else sn_tests)
        and each.outcome.case.test not in ("blocks", "history")
        and (ratio := unseen_ratio(each))
    ]
    if not ratios:
        return basis
    worst = float(np.exp(np.abs(np.log(ratios)).max()))
    within = (
        f"a factor of {number(worst, 2)}" if worst > 1.5 else f"{max(100 * (worst - 1), 1):.0f} %"
    )
    return f"{basis} Tests left out of the fit were predicted within {within}."


def _calibration(choice: Choice) -> str:
    factor = next((outcome.rate_factor for outcome in choice.outcomes if outcome.rate_factor), None)
    tests = listed(choice.results.settings.life.calibrate_on, 3)
    return (
        f"Predictions use the law's rates × {number(factor)}, to match {tests}." if factor else ""
    )


def _bands(choice: Choice) -> Iterator[GrowthBand]:
    """One for each tested condition, along its longest life."""
    results, longest = choice.results, {}
    followed = [o for o in choice.outcomes if is_tracked(o.case) and o.bounds and o.life]
    for outcome in sorted(followed, key=lambda o: o.life.end_length if o.life else 0):
        case = outcome.case
        longest[
            outcome.level, case.geometry, case.loading.stress_range, str(case.loading.stress_max)
        ] = outcome
    predictor = Predictor(results.rates.body, results.settings.initial_length)
    for outcome in longest.values() if results.settings.statistics.enabled else ():
        fit = choice.fit_of(outcome)
        if fit and (course := predictor.course(fit.calibration, outcome.case)):
            points = np.linspace(0, len(course.curve_length) - 1, _BAND_POINTS).round().astype(int)
            points = np.unique(points)
            lengths = course.curve_length[points]
            begun = course.initiation_cycles + course.curve_cycles[points] > 0
            ends = np.zeros((len(points), 2))  # every specimen is at the start at no cycles
            ends[begun] = [course.bounds(length) for length in lengths[begun]]
            yield GrowthBand(outcome, lengths, *ends.T)
