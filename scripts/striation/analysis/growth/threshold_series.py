"""The rates of each test in the order measured, as a threshold is read from them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from striation.data.growth.records import Intervals, RateRecord
from striation.data.records import Records
from striation.science.base import Array, Mask
from striation.science.growth.threshold import branches
from striation.science.readings.differencing import secant
from striation.science.readings.load_steps import steady_ratios
from striation.science.tip import Body

_OWN_TEST = 1.15  # greatest over least ΔK at one ratio; less is a step of a constant-Kmax test
_IN_ORDER = 4  # rates to a branch; a table with fewer is not in the order of a test


@dataclass(frozen=True, eq=False)
class Series:
    """``points`` has a row for each quantity below. A table has NaN for depth and load."""

    specimen: str
    file: str
    batch: str
    points: Array
    at_one_load: bool

    def __getitem__(self, chosen: slice | Mask | NDArray[np.intp]) -> "Series":
        return replace(self, points=self.points[:, chosen])

    delta_k = property(lambda self: self.points[0])
    rate = property(lambda self: self.points[1])
    stress_ratio = property(lambda self: self.points[2])
    depth = property(lambda self: self.points[3])
    stress_max = property(lambda self: self.points[4])

    @property
    def is_tabulated(self) -> bool:
        return bool(np.isnan(self.depth).all())


def directed_series(records: Records, body: Body) -> Iterator[tuple[str, Series]]:
    """Each branch with its direction, which is empty where a table does not show it."""
    by_test: dict[tuple[str, str, bool], list[RateRecord]] = defaultdict(list)
    for at_one_load, rates in ((False, records.rates), (True, _at_one_load(records, body))):
        for record in rates:
            by_test[record.test or record.specimen, record.file, at_one_load].append(record)
    for (specimen, file, at_one_load), own in by_test.items():
        points = np.hstack([_points(record, body) for record in own])
        if not points.size:
            continue
        points = points[:-1, np.argsort(points[-1], kind="stable")]
        points[2] = steady_ratios(points[2])
        for series in _by_ratio(Series(specimen, file, own[0].batch, points, at_one_load)):
            found = branches(series.delta_k)
            if series.is_tabulated and not 1 < len(found) <= series.rate.size / _IN_ORDER:
                yield "", series
            else:
                yield from ((direction, series[part]) for direction, part in found)


def _at_one_load(records: Records, body: Body) -> Iterator[RateRecord]:
    """Long cracks only: the short ones of replicas grow below the threshold."""
    for crack in records.cracks:
        load, geometry = crack.load, crack.geometry
        if crack.table == "crack_growth" and load and geometry and load.stress_ratio is not None:
            steps = secant(crack.cycles, crack.length)
            loads = np.outer([load.stress_range, load.stress_max], np.ones(steps.rate.size))
            with np.errstate(all="ignore"):
                delta_k = replace(body, geometry=geometry).tip(steps.mean_length, *loads).delta_k
            yield RateRecord(
                crack.specimen,
                crack.file,
                crack.rows[1:],
                delta_k,
                steps.rate * geometry.tip_share,
                load.stress_ratio,
                crack.batch,
                Intervals(crack, np.arange(delta_k.size), *loads),
            )


def _points(record: RateRecord, body: Body) -> Array:
    """The valid ones, with a last row by which to put them in order."""
    unknown = np.full(record.rate.size, np.nan)
    rest = [unknown, unknown, np.array(record.rows, dtype=float)]
    if (own := record.intervals) and own.readings.geometry:
        depth = own.mean_length * own.readings.geometry.tip_share
        rest = [depth, own.stress_max, own.index.astype(float)]
    ratio = np.full(record.rate.size, record.stress_ratio)
    points = np.array([record.delta_k, record.rate, ratio, *rest])
    return points[:, (record.invalid(body) == "") & (record.delta_k > 0)]


def _by_ratio(series: Series) -> Iterator[Series]:
    """A test at each ratio that is kept, and one of the rest, in which Kmax is kept."""
    each = [series.stress_ratio == ratio for ratio in dict.fromkeys(series.stress_ratio)]
    steps = [own for own in each if np.ptp(np.log(series.delta_k[own])) < np.log(_OWN_TEST)]
    if len(steps) < 4:
        steps = []
    rest = np.any(steps, axis=0) if steps else np.zeros(series.rate.size, dtype=bool)
    yield from (series[own] for own in each if not (own & rest).any())
    if steps:
        yield series[rest]
