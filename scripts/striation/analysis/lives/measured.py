"""What a followed specimen took over the same lengths as a predicted life."""

from typing import NamedTuple

import numpy as np

from striation.analysis.growth.rates import starts_uncracked
from striation.data.growth.records import CrackRecord
from striation.data.lives.results import Case
from striation.science.readings.differencing import cycles_at

_READ_PAST = 1.05  # a length that the readings pass by this much is not that of fracture
_NEARLY = 0.25  # of the first or last interval: a length this near a reading counts as reached


class MeasuredLife(NamedTuple):
    cycles: float
    stopped: bool = False  # short of the end, so that the life is longer


def measured_life(record: CrackRecord, case: Case) -> MeasuredLife | None:
    """None where the record does not cover the start of the case, or cannot say when it ended."""
    if case.start_length is None:
        start = 0.0 if starts_uncracked(record) else None
    else:
        start = _cycles_near(record, case.start_length)
    if start is None:
        return None
    end, longest, broke = case.end_length or np.inf, record.length.max(), record.measured_cycles
    if broke and case.event == "fracture" and longest < end * _READ_PAST:
        found = MeasuredLife(broke - start)
    elif (reached := _cycles_near(record, end)) is not None or longest >= end:
        found = MeasuredLife((reached or start) - start)
    elif broke:
        return None
    else:
        found = MeasuredLife(float(record.cycles[-1]) - start, stopped=True)
    return found if found.cycles > 0 else None


def _cycles_near(record: CrackRecord, wanted: float) -> float | None:
    """Tests meant to start and end at one length are read at 14.97 and 15.02 mm."""
    if (between := cycles_at(record.cycles, record.length, wanted)) is not None:
        return between
    cycles, length = record.cycles[record.length > 0], record.length[record.length > 0]
    if len(length) < 2 or not np.isfinite(wanted):
        return None
    end, inner = (0, 1) if wanted < length[0] else (-1, -2)
    step, beyond = length[end] - length[inner], wanted - length[end]
    if step * beyond <= 0 or abs(beyond) > min(_NEARLY * abs(step), 0.01 * wanted):
        return None
    return float(cycles[end] + (cycles[end] - cycles[inner]) * beyond / step)
