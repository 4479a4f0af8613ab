"""Each batch against the first, and the words for such a comparison."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from striation.analysis.stress_life.columns import columns_of
from striation.analysis.stress_life.series import same_ratio
from striation.data.answers import Answer
from striation.data.findings import Finding
from striation.data.stress_life.results import BatchComparison, SnSeries
from striation.data.wording import UNNAMED, number
from striation.science.stress_life.batches import SIGNIFICANCE, Batch, Comparison, compare_batches

LIFE_RATIO, STRENGTH_RATIO = "life_ratio", "strength_ratio"


def comparisons_of(series: Sequence[SnSeries]) -> list[BatchComparison]:
    """Like with like: at one stress ratio, and above any fatigue limit."""
    by_row = sorted(series, key=lambda one: min((test.file, test.row) for test in one.outcomes))
    batches = list(dict.fromkeys(one.batch for one in by_row))
    references = [one for one in series if one.batch == batches[0]]
    pairs, unmatched = [], []
    for batch in batches[1:]:
        own = [one for one in series if one.batch == batch]
        alike = [(first, one) for first in references for one in own if _alike(first, one)]
        pairs += alike
        if not alike:
            cause = "the batches have no stress ratio and kind of load in common"
            result = Comparison(batch, batches[0], cause=cause)
            unmatched.append(BatchComparison(LIFE_RATIO, references[0], own[0], result))
    strengths = _judged([found for pair in pairs if (found := _strengths(*pair))])
    lives = compare_batches([_finite_lives(*pair) for pair in pairs])
    by_strength = {id(one.series) for one in strengths}
    return [
        *(
            BatchComparison(LIFE_RATIO, *pair, result)
            for pair, result in zip(pairs, lives, strict=True)
            if result.verdict or id(pair[1]) not in by_strength
        ),
        *strengths,
        *unmatched,
    ]


def ratio_answer(
    result: Comparison, condition: str, quantity: str = LIFE_RATIO, model: str = "batches"
) -> Answer:
    """``condition`` is what both batches were tested at, and may be empty."""
    remark: str = result.verdict or f"not compared: {result.cause}"
    if quantity == STRENGTH_RATIO:
        remark = {"longer": "stronger", "shorter": "weaker"}.get(remark, remark)
    if result.verdict == "not shown to differ" and result.specimens_needed:
        remark += f"; {result.specimens_needed:,} specimens in each would show a factor of two"
    if result.verdict and result.ratio is None:
        remark += "; one batch has only run-outs"
    return Answer(
        quantity,
        f"{'Life' if quantity == LIFE_RATIO else 'Fatigue strength'} ratio",
        ", ".join(filter(None, [f"of batch {result.batch} to {result.reference}", condition])),
        result.ratio,
        "",
        result.lower,
        result.upper,
        "95 % confidence" if result.lower or result.upper else "",
        model,
        "likelihood" if quantity == LIFE_RATIO else "",
        remark,
    )


def ratio_findings(result: Comparison, unit: str = "MPa", file: str = "") -> Iterator[Finding]:
    names = f"{result.batch} and {result.reference}"
    if not result.verdict:
        message = f"Batches {names} are not compared: {result.cause}."
        yield Finding("warning", "batches-not-compared", message, file)
    if ends := result.ratio_by_stress:
        low, high = (
            f"{number(ratio, 2)} at {number(at)} {unit}" for at, ratio in (ends[0], ends[-1])
        )
        cross = f", and they cross at {number(result.crossing)} {unit}" if result.crossing else ""
        message = (
            f"The lines of batches {names} differ in slope{cross}. The life ratio is an average: "
            f"it runs from {low} to {high}."
        )
        yield Finding("warning", "batch-slopes-differ", message, file)
    if result.scatters_p_value is not None and result.scatters_p_value < SIGNIFICANCE:
        message = (
            f"Batches {names} differ in scatter, so the ratio of their median lives is not that "
            "of their design lives, and its interval is approximate."
        )
        yield Finding("warning", "batch-scatters-differ", message, file)


def _alike(first: SnSeries, other: SnSeries) -> bool:
    if first.measure != other.measure or not same_ratio(first.stress_ratio, other.stress_ratio):
        return False
    return math.isclose(first.mean_stress or 0, other.mean_stress or 0, rel_tol=0.02)


def _finite_lives(first: SnSeries, other: SnSeries) -> tuple[Batch, Batch]:
    """A batch's run-outs below its fatigue limit lie on no line."""

    def batch(series: SnSeries) -> Batch:
        above = series.finite_life_above or 0
        level, cycles, runout = columns_of([test for test in series.tests if test.level > above])
        return Batch(series.batch or UNNAMED, np.log10(cycles), level, runout)

    return batch(first), batch(other)


def _strengths(first: SnSeries, other: SnSeries) -> BatchComparison | None:
    """From each one's own interval (Zou and Donner's MOVER), in the logarithm."""
    one, two = first.strength, other.strength
    if not (one and two and first.fatigue_limit and other.fatigue_limit):
        return None
    if not math.isclose(one.cycles, two.cycles, rel_tol=0.1):
        result = Comparison(other.batch, first.batch, cause="their run-out lives differ")
        return BatchComparison(STRENGTH_RATIO, first, other, result)

    def end(side: int) -> float | None:
        own, opposite = two.interval[side], one.interval[1 - side]
        if not (own and opposite):
            return None
        margin = math.hypot(math.log(own / two.value), math.log(opposite / one.value))
        return ratio * math.exp(margin if side else -margin)

    ratio = two.value / one.value
    result = Comparison(other.batch, first.batch, ratio=ratio, lower=end(0), upper=end(1))
    return BatchComparison(STRENGTH_RATIO, first, other, result)


def _judged(strengths: list[BatchComparison]) -> list[BatchComparison]:
    """By Holm's steps, with each 95 % interval widened as a normal one would be."""

    def margins_from_one(index: int) -> float:
        result = strengths[index].result
        ratio = result.ratio or 1
        end = result.lower if ratio > 1 else result.upper
        return math.log(ratio) / math.log(ratio / end) if end and end != ratio else 0

    judged, quantile = list(strengths), NormalDist().inv_cdf
    left = sum(one.result.ratio is not None for one in strengths)
    for index in sorted(range(len(judged)), key=margins_from_one, reverse=True):
        result = judged[index].result
        if (ratio := result.ratio) is None:
            continue
        wider = quantile(SIGNIFICANCE / left / 2) / quantile(SIGNIFICANCE / 2)
        lower, upper = (
            end and ratio * (end / ratio) ** wider for end in (result.lower, result.upper)
        )
        result = replace(result, verdict="not shown to differ", lower=lower, upper=upper)
        if (lower or 0) > 1 or (upper or 1) < 1:
            result, left = replace(result, verdict="longer" if ratio > 1 else "shorter"), left - 1
        judged[index] = replace(judged[index], result=result)
    return judged
