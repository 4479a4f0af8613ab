"""Tests under block programmes and load histories: crack growth and Miner against the measured."""

from collections.abc import Sequence

from striation.data.growth.results import ModelKey
from striation.data.lives.results import Outcome
from striation.data.material import MaterialResults
from striation.data.wording import counted, length, listed, number, plain
from striation.presenting.lives.sequence_figures import figures
from striation.presenting.lives.sequence_tests import (
    MOST_ROWS,
    SequenceTest,
    first_shown,
    life_ratios,
    measured_count,
    outcomes_of,
    sequence_tests,
)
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
    shown_keys,
    unknown_scope,
)
from striation.presenting.typesetting.document import (
    MISSING,
    Block,
    Bullets,
    Paragraph,
    Section,
    Table,
)
from striation.presenting.typesetting.phrases import joined, optional, ratio, span

_RAINFLOW = (
    "Histories are counted by rainflow (ASTM E1049) with no binning, and each cycle is applied "
    "where its peak occurs. A repeated history closes all of its cycles; in one applied once, the "
    "residue counts as half cycles."
)


def _caveat(tests: Sequence[SequenceTest], key: ModelKey) -> str:
    outcomes = outcomes_of(tests, key)
    missing = (
        measured_count(tests) - len(life_ratios(outcomes)) - sum(one.calibrates for one in outcomes)
    )
    return f", with no life for {missing}" if missing else ""


def sections(results: MaterialResults) -> list[Section]:
    tests = sequence_tests(results)
    if not tests:
        return []
    outcomes, is_full = outcomes_of(tests), results.settings.report.detail == "full"
    keys = shown_keys(results, outcomes)
    quoted = quoted_among(results, outcomes)
    grows = any(outcome.life for outcome in outcomes)
    method = joined(
        "The crack is grown through each sequence in the order applied." if grows else "",
        _RAINFLOW if any(test.record.history_preview is not None for test in tests) else "",
        miner_method(results, outcomes),
        "" if outcomes else "No life is predicted: there is no growth law and no S-N line.",
    )
    blocks: list[Block] = [
        Bullets([verdict for key in keys if (verdict := _verdict(tests, key))]),
        *adjustments(results, quoted),
        Paragraph(method),
        _test_table(tests, quoted),
        *figures(results, tests, keys, is_full),
    ]
    if is_full and keys:
        blocks += [_life_table(tests, keys), _model_table(tests, ranked_keys(results, outcomes))]
    return [Section("Life under variable loading", blocks)]


def _verdict(tests: Sequence[SequenceTest], key: ModelKey) -> str:
    ratios = life_ratios(outcomes_of(tests, key))
    if not ratios:
        return ""
    factors = [max(value, 1 / value) for value in ratios]
    if max(ratios) < 1:
        miss = f"is short by a factor of {span(factors, ratio)}"
    elif min(ratios) > 1:
        miss = f"is too long, which is unsafe, by a factor of {span(factors, ratio)}"
    else:
        unsafe = counted(sum(value > 1 for value in ratios), "test")
        miss = f"misses by a factor of up to {ratio(max(factors))}, and is too long for {unsafe}"
    subject = key_label(key) if is_miner(key) else f"Crack growth by {key}"
    return f"{subject} {miss}{_caveat(tests, key)}."


def _test_table(tests: Sequence[SequenceTest], quoted: Sequence[Outcome]) -> Table:
    rows, keys = [], dict.fromkeys(outcome.key for outcome in quoted)
    for test in tests[:MOST_ROWS]:
        record, cycles = test.record, test.record.measured_cycles
        own = next((outcome for outcome in test.outcomes.values() if outcome in quoted), None)
        start = f"from {length(record.starting_length)}" if record.starting_length else ""
        without = own.cycles_without_interaction if own else None
        rows.append(
            (
                f"{record.specimen}\n{start}".strip(),
                sequence_label(record.blocks, record.geometry, counted=record.table == "history"),
                f"{plain(cycles)}\n{passes(record.blocks, cycles)}".strip() if cycles else MISSING,
                _life_cell(test, own.key) if own else "none given",
                f"{number(without)}\n{passes(record.blocks, without)}".strip() if without else "",
            )
        )
    unanswered = [
        test for test in tests if not any(one in quoted for one in test.outcomes.values())
    ]
    return Table(
        f"The tests and their lives in cycles{bool(keys) * ', by '}{listed(map(key_label, keys))}.",
        ("Specimen", "Sequence", "Measured", "Predicted", "Without interaction"),
        rows,
        joined(
            _legend(quoted),
            "A dash: no life was recorded." * (measured_count(tests) < len(tests)),
            remarks_note(outcomes_of(unanswered)),
            first_shown(MOST_ROWS, tests),
        ),
    )


def _legend(shown: Sequence[Outcome]) -> str:
    return joined(
        "× is predicted over measured life; above 1 is unsafe." if life_ratios(shown) else "",
        "D is Miner's damage sum at the measured failure, where the rule expects 1."
        if any(outcome.damage is not None for outcome in shown)
        else "",
        "A star marks an extrapolation." if any(outcome.extrapolated for outcome in shown) else "",
    )


def _life_cell(test: SequenceTest, key: ModelKey) -> str:
    outcome = test.outcomes.get(key)
    if outcome is None:
        return "none given"
    below = [f"× {ratio(value)}" for value in life_ratios([outcome])] + [
        "fitted"
    ] * outcome.calibrates
    if outcome.life and not outcome.life.is_finite:
        below.append(f"at {length(outcome.life.end_length)}")
    if test.record.table == "history":
        below.append(passes(test.record.blocks, outcome.cycles))
    if outcome.damage is not None:
        below.append(f"D = {number(outcome.damage, 2)}")
    unbroken = "; ".join(part.replace(" ", "\N{NO-BREAK SPACE}") for part in below if part)
    mark = "*" if outcome.extrapolated else ""
    return f"{life_words(outcome)}{mark}\n{unbroken}".strip()


def _life_table(tests: Sequence[SequenceTest], keys: Sequence[ModelKey]) -> Table:
    shown = [outcome for key in keys for outcome in outcomes_of(tests[:MOST_ROWS], key)]
    note = joined(_legend(shown), first_shown(MOST_ROWS, tests))
    return Table(
        "Measured and predicted lives, in cycles.",
        ("Specimen", "Measured", *map(key_label, keys)),
        [
            (
                test.record.specimen,
                optional(test.record.measured_cycles),
                *(_life_cell(test, key) for key in keys),
            )
            for test in tests[:MOST_ROWS]
        ],
        note,
    )


def _model_table(tests: Sequence[SequenceTest], keys: Sequence[ModelKey]) -> Table:
    rows = []
    for key in keys:
        outcomes = outcomes_of(tests, key)
        ratios, lives = life_ratios(outcomes), [outcome for outcome in outcomes if outcome.cycles]
        rows.append(
            (
                key_label(key),
                f"{len(lives)} of {len(tests)}",
                span(ratios, ratio),
                f"{sum(value > 1 for value in ratios)} of {len(ratios)}" if ratios else MISSING,
                listed(
                    dict.fromkeys(kind for outcome in outcomes for kind in outcome.extrapolated)
                ),
            )
        )
    return Table(
        "Every model under variable loading, on the tests that it was not fitted to.",
        ("Model", "Lives given", "Predicted / measured", "Unsafe", "Extrapolated in"),
        rows,
        joined(
            remarks_note(outcome for outcome in outcomes_of(tests) if _needs_a_word(outcome)),
            unknown_scope(keys),
        ),
    )


def _needs_a_word(outcome: Outcome) -> bool:
    """Miner's remarks on a life that it gives are in the method and the marks already."""
    return outcome.cycles is None or not is_miner(outcome.key)
