"""Columns and checks that the tables of fatigue tests share."""

import difflib
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from striation.data.wording import UNNAMED, listed, plain
from striation.records.parsing.columns import IGNORE, Column, yaml_lines
from striation.records.parsing.fields import Field
from striation.records.parsing.numbers import is_bare_number
from striation.records.tables.faults import DATES, label_of, rows_phrase
from striation.records.tables.table import Table
from striation.science.base import Array, Mask

Key = TypeVar("Key", bound=Hashable)

CYCLE_NAMES = ("N", "cycle", "cycle count", "number of cycles", "no of cycles", "n cycles")
LIFE_NAMES = (
    *("life", "Nf", "fatigue life", "cycles to failure", "cycles to fracture", "lifetime"),
    *("number of cycles to failure", "no of cycles to failure", "cycles to failure Nf"),
)
MEASURED_CYCLES = Field("measured_cycles", "cycles", (*LIFE_NAMES, "measured life", "total life"))
RUNOUT_WORDS = (
    r"\b(?:run[ -]?outs?|r\.?o\b\.?|no[ -]?(?:fail(?:ure|ed)?|break|fracture)|dnf|unbroken|unfailed"
    r"|(?:did )?not (?:fail(?:ed)?|broken?|break|fractured?)|(?:right )?censored|suspended"
    r"|survived|durchläufer)(?!\w)"
)
FRACTURE_WORDS = r"\b(?:broken?|break|fractured?|failed|fail(?:ure)?|ruptured?|bruch)\b"
_HARMLESS = re.compile(
    r"(?i)^(notes?|comments?|remarks?|time|operator|machine|material|frequency|temperature"
    r"|batch|lot|row|index|no|#|replica)(\b|_|$)"
)


def grouped(keys: Iterable[Key]) -> dict[Key, list[int]]:
    """The indices of each key, in the order first met."""
    groups: dict[Key, list[int]] = {}
    for index, key in enumerate(keys):
        groups.setdefault(key, []).append(index)
    return groups


def specimen_names(table: Table) -> list[str]:
    """Where the table names none, a file among several is named after its specimen."""
    among_several = table.in_folder or "*" in f"{table.hints.file}{table.hints.sheet}"
    return table.specimens(table.name if among_several else UNNAMED)


def refuse(table: Table, code: str, faulty: Mask, message: str) -> None:
    """One error for all the rows that share a fault."""
    if (indices := np.flatnonzero(faulty)).size:
        where = f" ({rows_phrase([table.rows[n] for n in indices])})" * (indices.size > 1)
        table.error(code, f"{message}{where}.", int(indices[0]))


def cycle_counts(table: Table, column: str | Column, halves: bool = False) -> Array:
    """A fraction of a cycle gives away a missing multiple, or a misread thousands separator."""
    cycles = table.numbers(column)
    refuse(table, "negative-cycles", cycles < 0, "Cycles cannot be negative. Correct them")
    whole = np.round(cycles)
    cycles = np.where(np.isclose(cycles, whole, rtol=1e-12, atol=0), whole, cycles)
    fractional = (cycles % (0.5 if halves else 1) > 0) & (cycles > 0)
    if np.any(fractional & (cycles < 1000)) and _is_typed(cycles[fractional]):
        lines = yaml_lines(table.key, "units", {"cycles": "UNIT   # thousands or millions"})
        index = int(np.argmax(fractional))
        message = (
            f"{plain(cycles[index])} is not a whole number of cycles. Correct it, or if the column "
            f"counts thousands or millions, say so in its header or in material.yaml:{lines}"
        )
        say = table.error if cycles[fractional].min() < 100 else table.warn
        say("fractional-cycles", message, index)
    return cycles


def _is_typed(values: Array) -> bool:
    """Unlike computed cycles, which have many decimals."""
    return bool(np.allclose(values, np.round(values, 3), rtol=0, atol=1e-9))


def measured_life(
    table: Table, lives: Array, specimen: str, indices: Sequence[int]
) -> float | None:
    """The one value that a specimen's rows give, in all of them or in any."""
    given = {lives[index]: index for index in reversed(indices) if np.isfinite(lives[index])}
    if len(given) > 1 or 0 in given:
        message = (
            f"Specimen {specimen} has the measured life {listed(map(plain, sorted(given)))}. "
            "Give it one, above zero."
        )
        table.error("conflicting-lives", message, max(given.values()))
        return None
    return next(map(float, given), None)


def report_unread(table: Table, read: Sequence[Column] = ()) -> None:
    """Warnings, since a column that we do not know may be the stress ratio or the run-outs."""
    if len(above := [n for row, n in table.above if sum(map(is_bare_number, row)) > 1]) > 1:
        message = (
            f"Numbers above the header were not read as data ({rows_phrase(above)}). If they are "
            "another table, give it a file of its own."
        )
        table.report("warning", "skipped-rows", message, above[0])
    places = {column.index for column in read}
    unread = [column for column in table.unrecognised() if column.index not in places]
    if not unread or not table.ok:
        return
    doubtful = [c for c in unread if c.header and not _HARMLESS.search(c.header)]
    doubtful = [column for column in doubtful if not DATES.search(column.header)]
    message = f"Not read: {listed(repr(label_of(column)) for column in unread)}."
    if doubtful:
        absent = [field.name for field in table.fields if not table.has(field.name)]
        for nearest in difflib.get_close_matches(doubtful[0].header.lower(), absent, 1, 0.75):
            message += f" Did you mean {nearest}?"
        lines = yaml_lines(table.key, "columns", {label_of(doubtful[0]): "NAME"})
        message += (
            f" As NAME, give our name for it, or '{IGNORE}' if it has no bearing on the results. "
            f"To use only the rows with one of its values, name it under `where` instead:{lines}"
        )
    table.report("warning" if doubtful else "note", "unread-column", message, table.header_row)
