"""Crack records whose load changes. They go on as rates, each with its own ΔK and stress ratio."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import groupby

import numpy as np

from striation.data.growth.records import CrackRecord, Intervals, RateRecord
from striation.data.wording import counted, specimens
from striation.records.growth.measured_rates import doubt_magnitudes
from striation.records.specimens.load_columns import TableLoads
from striation.records.specimens.loads import RATIO
from striation.records.tables.faults import rows_phrase
from striation.science.base import Array, Mask
from striation.science.load import ratio_of
from striation.science.readings.differencing import secant
from striation.science.readings.load_steps import (
    STEADY,
    beyond_the_noise,
    out_of_line,
    steady_ratios,
)
from striation.science.tip import Body

# The rows whose loads count, and what the user is told
_MEANINGS = {
    "since-previous-row": (slice(1, None), "the one applied since the row before"),
    "until-next-row": (slice(None, -1), "the one applied until the next row"),
    "at-reading": (slice(None), "the one at that reading"),
}
_LIKE_A_TEST = 1.1  # greatest over least load; less may be a drift of a constant load


class CrackLoads(TableLoads):
    @property
    def _meaning(self) -> str:
        return self._table.hints.load_applies

    def changes(self, specimen: str, indices: Sequence[int]) -> bool:
        silent = copy(self)
        silent._faults, silent._gaps = {}, []
        return silent.in_rows(specimen, indices) is None

    def rates(self, crack: CrackRecord, indices: Sequence[int], cycles: Array) -> list[RateRecord]:
        """``indices`` and ``cycles`` are those of all the specimen's rows."""
        geometry, table = crack.geometry, self._table
        if geometry is None or crack.cycles.size < 2 or np.any(np.diff(crack.cycles) <= 0):
            return []
        # A step may be written as two rows with the same cycles: the old load, and then the new.
        pairs = list(zip(cycles.tolist(), indices, strict=True))
        index_at = dict(pairs if self._meaning == "until-next-row" else pairs[::-1])
        own = [index_at[count] for count in crack.cycles.tolist()]
        loads = self._of_rows(crack, own[_MEANINGS[self._meaning][0]], indices)
        if loads is None:
            return []
        unknown = self._spans_a_step(crack, own, loads, cycles)
        if self._meaning == "at-reading":
            loads = np.sqrt(loads[:, 1:] * loads[:, :-1])
        kept = beyond_the_noise(crack.cycles, crack.length, loads[0], unknown)
        if kept.size < len(own):
            crack, loads = self._thinned(crack, loads, kept)
            own, unknown = [own[n] for n in kept], unknown[kept[:-1]]
        steps = secant(crack.cycles, crack.length)
        full_range = self._conditions.settings.stress_intensity.negative_ratio == "full-range"
        with np.errstate(all="ignore"):
            delta_k = Body(geometry, full_range=full_range).tip(steps.mean_length, *loads).delta_k
        if not (possible := np.isfinite(delta_k) & (delta_k > 0)).all():
            message = (
                f"The geometry gives no ΔK at a crack length of specimen {crack.specimen}. Check "
                "the unit of the lengths, and the dimensions in material.yaml"
            )
            self._fault("unit-slip", message, own[int(np.argmin(possible)) + 1])
            return []
        rate, ratios = steps.rate * geometry.tip_share, steady_ratios(ratio_of(*loads))
        self._say(crack, own, loads, unknown)
        doubt_magnitudes(table, delta_k[~unknown], rate[~unknown], np.array(own[1:])[~unknown])
        records = []
        for ratio, run in groupby(np.flatnonzero(~unknown), ratios.__getitem__):
            used = np.array(list(run))
            records.append(
                RateRecord(
                    crack.specimen,
                    crack.file,
                    tuple(crack.rows[n + 1] for n in used),
                    delta_k[used],
                    rate[used],
                    float(ratio),
                    crack.batch,
                    Intervals(crack, used, *loads[:, used]),
                )
            )
        return records

    def _thinned(
        self, crack: CrackRecord, loads: Array, kept: np.ndarray
    ) -> tuple[CrackRecord, Array]:
        """Each longer interval has the mean load of its cycles."""
        message = (
            f"The readings of specimen {crack.specimen} scatter by more than the crack grows "
            f"between them, so rates are taken between {kept.size:,} of the {len(crack.rows):,}."
        )
        self._table.report("note", "readings-thinned", message, crack.rows[0])
        cycles, rows = crack.cycles[kept], tuple(crack.rows[n] for n in kept)
        mean = np.add.reduceat(loads * np.diff(crack.cycles), kept[:-1], axis=1) / np.diff(cycles)
        return replace(crack, rows=rows, cycles=cycles, length=crack.length[kept]), mean

    def _of_rows(self, crack: CrackRecord, own: list[int], every: Sequence[int]) -> Array | None:
        """The stress ranges and maxima. None if an error is reported."""
        given = [
            c for name, c in self._columns.items() if name != RATIO and any(c[every] == c[every])
        ]
        if empty := [index for index in own if any(np.isnan(column[index]) for column in given)]:
            message = "The load is missing, in a record whose load changes. Enter it in every row"
            for index in empty if self._readable else ():
                self._fault("missing-load", message, index)
            return None
        found = [self.load(crack.specimen, [n], crack.geometry, needs_ratio=True) for n in own]
        if not all(found):
            return None
        loads = np.array([(load.stress_range, load.stress_max) for load in found if load]).T
        if np.all(np.abs(loads / np.median(loads, axis=1, keepdims=True) - 1) <= STEADY):
            # All that differs is a row whose load is not used, or a measure that is not.
            self.in_rows(crack.specimen, every)
            return None
        odd = np.flatnonzero(out_of_line(loads[0]) | out_of_line(loads[1]))
        for place in odd:
            message = (
                f"A load of specimen {crack.specimen} is out of line with those around it. "
                "Correct it, or leave the row out with `exclude`"
            )
            self._fault("load-changes", message, own[place])
        return None if odd.size else loads

    def _spans_a_step(
        self, crack: CrackRecord, own: list[int], loads: Array, cycles: Array
    ) -> Mask:
        """The intervals in which the load changed at an unknown length."""
        written = np.array([column[own] for column in self._columns.values()])
        differs = (np.abs(np.diff(written)) > STEADY * np.abs(written[:, 1:])).any(axis=0)
        unread = np.diff(np.searchsorted(np.unique(cycles), crack.cycles)) > 1
        left_out = np.diff(np.searchsorted(self._table.left_out(crack.specimen), crack.rows)) != 0
        spans = differs & (unread | left_out)
        if self._meaning == "at-reading":
            change = np.abs(np.diff(np.log(loads))).max(axis=0)
            beside = np.minimum(np.r_[np.inf, change[:-1]], np.r_[change[1:], np.inf])
            spans |= (change > STEADY) & (beside < change / 5)
        return np.asarray(spans)

    def _say(self, crack: CrackRecord, own: list[int], loads: Array, unknown: Mask) -> None:
        table, named = self._table, specimens([crack.specimen])
        levels = 1 + np.sum(np.abs(np.diff(np.log(loads[0]))) > STEADY)
        is_doubtful = np.all(loads.max(axis=1) < _LIKE_A_TEST * loads.min(axis=1)) or (
            1 < levels < 4 and np.unique(loads[0]).size < 4
        )
        message = (
            f"The load of {named} changes, so the record gives secant rates against ΔK, and no "
            f"life. A row's load is taken as {_MEANINGS[self._meaning][1]} (`load_applies`)."
        )
        if is_doubtful:
            message += " If the test was at one load, correct the loads."
        table.report("warning" if is_doubtful else "note", "changing-load", message, crack.rows[0])
        if unknown.any():
            ends = [own[n + 1] for n in np.flatnonzero(unknown)]
            message = (
                f"No one ΔK holds over {counted(len(ends), 'interval')} of {named}, ending in "
                f"{rows_phrase([table.rows[n] for n in ends])}, so there is no rate: the load "
                "changed within it."
            )
            table.report("note", "spans-load-step", message, table.rows[ends[0]])
