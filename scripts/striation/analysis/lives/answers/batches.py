"""Each batch of followed cracks against the first, with one life for each specimen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from striation.analysis.growth.followed import leading_cracks
from striation.analysis.growth.rates import starts_uncracked
from striation.analysis.lives.answers.choice import Choice
from striation.analysis.lives.case_life import Predictor
from striation.analysis.lives.measured import measured_life
from striation.data.growth.records import CrackRecord, RateRecord
from striation.data.lives.results import Case, Event
from striation.data.stress_life.results import ratio_label
from striation.data.wording import UNNAMED, length, number
from striation.science.numerics.levels import alike, same_ratio
from striation.science.stress_life.batches import Batch, Comparison, compare_batches

_Pair = tuple[str, tuple[Batch, Batch]]  # with what the lives are of


def batch_comparisons(choice: Choice) -> list[tuple[str, Comparison]]:
    cracks = leading_cracks(choice.results.records)
    pairs = [
        pair
        for table in ("replicas", "crack_growth")
        for pair in _pairs([crack for crack in cracks if crack.table == table], choice)
    ]
    pairs += _tabulated_pairs(choice.results.records.rates)
    compared = compare_batches([batches for _, batches in pairs])
    return [(words, found) for (words, _), found in zip(pairs, compared, strict=True)]


def _pairs(cracks: list[CrackRecord], choice: Choice) -> Iterator[_Pair]:
    first, *others = dict.fromkeys(crack.batch for crack in cracks) or [""]
    for other in others:
        own = [[crack for crack in cracks if crack.batch == name] for name in (first, other)]
        ratios = [_ratio(crack) for crack in own[0]]
        shared = [r for r in ratios if any(same_ratio(r, _ratio(crack)) for crack in own[1])]
        ratio = max(shared or ratios, key=ratios.count)
        both = [[crack for crack in batch if same_ratio(_ratio(crack), ratio)] for batch in own]
        words, lives, by_stress = _by_law(both, choice) or _over_common_lengths(both)
        batches = []
        for name, members in zip((first, other), both, strict=True):
            known = [crack for crack in members if crack.load and crack.specimen in lives]
            stress = np.array([crack.load.stress_amplitude for crack in known if crack.load])
            logs = np.log10([lives[crack.specimen] for crack in known])
            batches.append(Batch(name or UNNAMED, logs, stress if by_stress and known else None))
        yield f"{words}, {ratio_label(ratio)}", (batches[0], batches[1])


def _tabulated_pairs(tables: Sequence[RateRecord]) -> Iterator[_Pair]:
    """Each specimen's mean log cycles per length, over the ΔK that all of them cover."""
    first, *others = dict.fromkeys(table.batch for table in tables) or [""]
    for other in others:
        ratios = [[t.stress_ratio for t in tables if t.batch == name] for name in (first, other)]
        shared = [r for r in ratios[0] if any(same_ratio(r, own) for own in ratios[1])]
        ratio = max(shared or ratios[0], key=ratios[0].count)
        own = [t for t in tables if t.batch in (first, other) and same_ratio(t.stress_ratio, ratio)]
        curves = [
            (t.batch, np.log10([t.delta_k[g], t.rate[g]])) for t in own if (g := t.rate > 0).any()
        ]
        low = max((curve[0].min() for _, curve in curves), default=0)
        high = min((curve[0].max() for _, curve in curves), default=0)
        grid, logs = np.linspace(low, high, 50), dict[str, list[float]]({first: [], other: []})
        for name, curve in curves if low < high else ():
            logs[name].append(-np.interp(grid, *curve[:, curve[0].argsort()]).mean())
        one, two = (Batch(name or UNNAMED, np.array(logs[name])) for name in (first, other))
        ends = " to ".join(number(10**end, 2) for end in (low, high))
        span = f" for ΔK from {ends} MPa√m" if low < high else ""
        yield f"in crack growth{span}, {ratio_label(ratio)}", (one, two)


def _ratio(crack: CrackRecord) -> float | None:
    return crack.load.stress_ratio if crack.load else None


def _over_common_lengths(batches: list[list[CrackRecord]]) -> tuple[str, dict[str, float], bool]:
    """To fracture where all broke, and otherwise as far as all were followed."""
    cracks = [crack for batch in batches for crack in batch]
    start = None
    if not all(map(starts_uncracked, cracks)):
        start = max(float(crack.length[crack.length > 0].min(initial=np.inf)) for crack in cracks)
    broke = all(crack.measured_cycles for crack in cracks)
    end = None if broke else min(float(crack.length.max()) for crack in cracks)
    lives = {}
    for crack in cracks:
        assert crack.load is not None
        event: Event = "fracture" if broke else "last reading"
        case = Case(crack.specimen, crack.table, event, crack.load, None, start, end, None)
        if (life := measured_life(crack, case)) and not life.stopped:
            lives[crack.specimen] = life.cycles
    begins = "" if start is None else f"from {length(start)} "
    return f"{begins}to {length(end) if end else 'fracture'}", lives, True


def _by_law(
    batches: list[list[CrackRecord]], choice: Choice
) -> tuple[str, dict[str, float], bool] | None:
    """Pre-cracked specimens that differ in shape, load or way: each one's life over one law's."""
    cracks, key = (
        [crack for batch in batches for crack in batch],
        choice.by_test.get("crack_growth"),
    )
    if key is None or not all(batches) or any(crack.table != "crack_growth" for crack in cracks):
        return None
    first = cracks[0]
    waits = choice.results.fits.waits
    starts, ends = np.array([(c.length.min(), c.length.max()) for c in cracks]).T
    if (
        all(alike(c.geometry, first.geometry) and alike(c.load, first.load) for c in cracks)
        and not any(crack.specimen in waits for crack in cracks)
        and ends.min() - starts.max() > np.median(ends - starts) / 2
    ):
        return None
    fit = next((fit for fit in choice.fits[key] if first.specimen in fit.specimens), None)
    if fit is None or not fit.calibration.growth.segments[0].law.uses_stress_intensity:
        return None
    predictor = Predictor(choice.results.rates.body, 0.0)
    names, lives = {crack.specimen: crack for crack in cracks}, {}
    for case in (outcome.case for outcome in choice.outcomes):
        if case.name in names and case.test == "crack_growth" and case.event == "last reading":
            predicted = predictor.cycles(fit.calibration, case)[0]
            if predicted and case.measured_cycles:
                measured = case.measured_cycles
                for start, end in waits.get(case.name, ()):
                    wait = replace(case, start_length=start, end_length=end)
                    if waited := measured_life(names[case.name], wait):
                        measured -= waited.cycles
                        predicted -= predictor.cycles(fit.calibration, wait)[0] or 0
                if min(measured, predicted) > 0:
                    lives[case.name] = measured / predicted
    return "in crack growth at equal ΔK", lives, False
