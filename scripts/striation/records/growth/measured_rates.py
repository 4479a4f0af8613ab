"""Tables that already hold ΔK and the growth rate: measured, or as a law."""

from dataclasses import replace

import numpy as np

from striation.data.growth.records import RateRecord
from striation.data.wording import UNNAMED, number, plain
from striation.records.growth.specimen_names import batch_cells, batch_of
from striation.records.parsing.fields import Field
from striation.records.specimens.conditions import Conditions
from striation.records.specimens.load_columns import TableLoads
from striation.records.specimens.loads import RATIO, RATIO_FIELD
from striation.records.tables.fatigue_columns import grouped, refuse, report_unread, specimen_names
from striation.records.tables.faults import rows_phrase
from striation.records.tables.remarks import doubt_written_ratios
from striation.records.tables.table import Table
from striation.science.base import Array

DELTA_K = Field(
    "delta_k",
    "stress_intensity",
    (
        *("dK", "K range", "stress intensity range", "stress intensity factor range"),
        *("ΔK applied", "applied ΔK", "ΔK app"),
    ),
)
RATE = Field("rate", "rate", ("da/dN", "growth rate", "crack growth rate", "Δa/ΔN"))
HELD_RATIO = replace(RATIO_FIELD, holds_below=True)
PEAK_FIELDS = (
    Field("k_max", "stress_intensity", ("maximum K", "max K"), suggested=False),
    Field("k_min", "stress_intensity", ("minimum K", "min K"), suggested=False),
)
_FASTEST = 1e-2  # m/cycle; tearing, not fatigue
_DELTA_K = (0.3, 300)  # MPa√m: under a metal's threshold, and over its toughness
# Paris's C at m = 3 is about 7e-12 in steel and 2e-10 in aluminium. A slip is a factor of 1,000.
_RATE_OVER_CUBE = (2e-14, 5e-9)
_SAME_RATIO = 0.02


def rate_records(table: Table, conditions: Conditions) -> list[RateRecord]:
    if not table.require_all(DELTA_K.name, RATE.name):
        return []
    delta_k, rate = table.numbers(DELTA_K.name), table.numbers(RATE.name)
    refuse(table, "delta-k", delta_k <= 0, "ΔK must be above zero. Correct it")
    refuse(table, "unit-slip", rate > _FASTEST, "The rate is over 10 mm a cycle. Check its unit")
    doubt_magnitudes(table, delta_k, rate)
    complete = np.isfinite(delta_k + rate)
    if table.ok and (gaps := np.flatnonzero(~complete)).size:
        where = rows_phrase([table.rows[index] for index in gaps])
        # The first and last readings of a test often have a ΔK and no rate.
        say = table.warn if np.isfinite(rate[gaps]).any() else table.note
        say("missing-rate", f"ΔK or the rate is empty in {where}.", int(gaps[0]))
    names = specimen_names(table)
    ratios = _ratios(table, conditions, names)
    message = (
        "Rates need a stress ratio below 1. Give stress_ratio, as a column or in material.yaml"
    )
    refuse(table, "missing-ratio", np.array([r is None or r >= 1 for r in ratios], bool), message)
    report_unread(table)
    doubt_written_ratios(table, {ratio for ratio in ratios if ratio is not None})
    records, batches, is_named = [], batch_cells(table), any(table.specimens(""))
    if not is_named and len(set(filter(None, batches))) > 1:  # each batch is then one test
        names = []
        for batch in batches:
            names.append(batch or (names[-1] if names else UNNAMED))
    for (name, ratio), indices in grouped(zip(names, ratios, strict=True)).items():
        if (used := [index for index in indices if complete[index]]) and ratio is not None:
            rows = tuple(table.rows[index] for index in used)
            batch = batch_of(table, name, batches, indices)
            records.append(
                RateRecord(name, table.file, rows, delta_k[used], rate[used], ratio, batch)
            )
    if len(records) > len(set(names)) and not is_named:
        records = [
            replace(
                one, specimen=f"{one.specimen}, R = {plain(one.stress_ratio)}", test=one.specimen
            )
            for one in records
        ]
    return records if table.ok else []


def _ratios(table: Table, conditions: Conditions, names: list[str]) -> list[float | None]:
    """As stated; or else from the maxima and minima, where they keep one ratio."""
    loads, written = TableLoads(table, conditions), table.numbers(RATIO)
    ratios: list[float | None] = []
    for index, name in enumerate(names):
        follows = index and name == names[index - 1] and np.isnan(written[index])
        ratios.append(ratios[-1] if follows else loads.ratio(name, index))
    kinds = (k for k in ("force", "stress", "k") if table.has(f"{k}_max") and table.has(f"{k}_min"))
    if not (kind := next(kinds, "")):
        return ratios
    peaks = table.numbers(f"{kind}_max")
    measured = table.numbers(f"{kind}_min") / np.where(peaks > 0, peaks, np.nan)
    for (_, stated), indices in grouped(zip(names, list(ratios), strict=True)).items():
        own = measured[indices][np.isfinite(measured[indices])]
        if not own.size:
            continue
        ratio = round(float(np.median(own)), 2) if stated is None else stated
        agrees = np.quantile(np.abs(own - ratio), 0.9) <= _SAME_RATIO * max(1, abs(ratio))
        if agrees:
            for index in indices:
                ratios[index] = ratio
        elif stated is not None:
            message = (
                f"The maxima and minima give R from {number(own.min())} to {number(own.max())}, "
                f"but the rates are used at R = {plain(stated)}. Correct stress_ratio."
            )
            table.warn("conflicting-ratio", message, indices[0])
    return ratios


def doubt_magnitudes(
    table: Table, delta_k: Array, rate: Array, at: np.ndarray | None = None
) -> None:
    """Wide enough for any metal, and narrow enough to catch mm for m, in either.

    ``at`` gives the values' places in the table, if they are not one to a row.
    """
    known = (delta_k > 0) & (rate > 0)
    if not table.ok or not known.any():
        return
    delta_k, rate, indices = delta_k[known], rate[known], np.flatnonzero(known)
    indices = indices if at is None else at[indices]
    cubed = np.log(rate) - 3 * np.log(delta_k)
    usual = int(np.argsort(cubed)[cubed.size // 2])
    if delta_k.max() > _DELTA_K[1] or np.median(delta_k) < _DELTA_K[0]:
        place = int(np.argmax(delta_k)) if delta_k.max() > _DELTA_K[1] else usual
        what = f"A ΔK of {number(delta_k[place])} MPa√m"
    elif not np.log(_RATE_OVER_CUBE[0]) < cubed[usual] < np.log(_RATE_OVER_CUBE[1]):
        place = usual
        what = f"A rate of {rate[place]:.3g} m/cycle at a ΔK of {number(delta_k[place])} MPa√m"
    else:
        return
    message = f"{what} is hard to believe of a metal. Check the units of ΔK and of the rate."
    table.warn("unit-slip", message, int(indices[place]))
