"""The lives that are to be predicted, each from the same start to the same event as measured."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from striation.analysis.growth.followed import breaks_by_itself, leading_cracks
from striation.analysis.growth.rates import since_first_crack, starts_uncracked
from striation.analysis.growth.tracks import replica_shapes, suits_phase_laws
from striation.analysis.lives.measured import measured_life
from striation.data.growth.records import CrackRecord
from striation.data.lives.results import Case
from striation.data.records import Records
from striation.data.wording import length, plain
from striation.science.geometry import Geometry
from striation.science.lives.rainflow import CountedHistory
from striation.science.load import Load
from striation.science.numerics.levels import alike
from striation.science.readings.validity import has_valid_delta_k
from striation.science.tip import Body
from striation.settings.material import Settings


@dataclass(frozen=True)
class Reach:
    """What sets the cases of one model apart from another's."""

    uncracked: bool  # it can start from a sound surface
    starts_in_delta_k: bool
    ends_in_delta_k: bool
    is_joint: bool = False
    # the joint fit's stand-in for an unknown length at fracture, and the geometry that it is for
    assumed_end: tuple[float, Geometry | None] | None = None

    def end_on(self, geometry: Geometry | None) -> float | None:
        if self.assumed_end and (not self.ends_in_delta_k or alike(geometry, self.assumed_end[1])):
            return self.assumed_end[0]
        return None


@dataclass(frozen=True, eq=False)
class Cases:
    records: Records
    body: Body
    settings: Settings

    @cached_property
    def leading_cracks(self) -> list[CrackRecord]:
        return leading_cracks(self.records)

    @cached_property
    def _replica_shapes(self) -> set[Geometry | None] | None:
        return replica_shapes(self.records)

    @cached_property
    def counted_tables(self) -> set[str]:
        """The tests and predictions whose history came counted, and so in no known order."""
        loadings: dict[str, object] = {
            t.specimen: t.blocks for t in self.records.variable if t.table == "history"
        }
        loadings |= {p.name: p.loading for p in self.records.predictions if p.has_history}
        return {name for name, one in loadings.items() if not isinstance(one, CountedHistory)}

    def longest_reading(self, geometry: Geometry | None) -> float | None:
        """On specimens of this geometry, if any were tested."""
        alike = [record for record in self.leading_cracks if record.geometry == geometry]
        return max((float(r.length.max()) for r in alike or self.leading_cracks), default=None)

    def breaks_by_itself(self, geometry: Geometry | None, reach: Reach) -> bool:
        return reach.ends_in_delta_k and breaks_by_itself(replace(self.body, geometry=geometry))

    def failure_length(
        self, geometry: Geometry | None, reach: Reach, fallback: float | None = None
    ) -> float | None:
        if self.settings.failure_length or self.breaks_by_itself(geometry, reach):
            return self.settings.failure_length
        return reach.end_on(geometry) or fallback or self.longest_reading(geometry)

    def for_model(self, reach: Reach) -> list[Case]:
        tracked = [case for record in self.leading_cracks for case in self._tracked(record, reach)]
        return [*tracked, *self._stress_life(reach), *self.variable(reach), *self._started(reach)]

    def _tracked(self, record: CrackRecord, reach: Reach) -> Iterator[Case]:
        if record.load is None or (reach.ends_in_delta_k and record.geometry is None):
            return
        if not (reach.ends_in_delta_k or suits_phase_laws(record, self._replica_shapes)):
            return
        valid = has_valid_delta_k(
            replace(self.body, geometry=record.geometry), record.load, record.length
        )
        cracked = since_first_crack(record)
        ends = np.flatnonzero(valid if reach.ends_in_delta_k else cracked)
        starts = np.flatnonzero(valid if reach.starts_in_delta_k else cracked)
        if not len(ends) or not len(starts):
            return
        last, first = ends[-1], starts[0]
        start_length, start_cycles = float(record.length[first]), float(record.cycles[first])
        uncracked = starts_uncracked(record) and reach.uncracked
        if uncracked:
            start_length, start_cycles = 0.0, 0.0
        end_length = float(record.length[ends].max())
        case = Case(
            record.specimen,
            record.table,
            "last reading",
            record.load,
            record.geometry,
            None if uncracked else start_length,
            end_length,
            float(record.cycles[last]) - start_cycles,
            start_cycles,
        )
        if end_length > start_length and record.cycles[last] > start_cycles:
            yield case
        broke = record.measured_cycles
        has_end = self.settings.failure_length or self.breaks_by_itself(record.geometry, reach)
        if broke or has_end or reach.end_on(record.geometry):
            case = replace(
                case,
                event="fracture",
                end_length=self.failure_length(record.geometry, reach, float(record.length.max())),
                measured_cycles=broke - start_cycles if broke and broke > start_cycles else None,
            )
            if measured := measured_life(record, case):
                if measured.stopped:
                    case = replace(case, outlasted_cycles=measured.cycles)
                elif reach.is_joint:  # the papers' estimators are held against fractures alone
                    case = replace(case, measured_cycles=measured.cycles)
            yield case

    def _stress_life(self, reach: Reach) -> Iterator[Case]:
        """Specimens that only have a life are tests of a model that is fitted to replicas."""
        tracked = {record.specimen for record in self.records.cracks}
        has_replicas = any(record.table == "replicas" for record in self.leading_cracks)
        if not (reach.uncracked and has_replicas):
            return
        for test in self.records.sn:
            if not test.runout and test.specimen not in tracked:
                geometry = self.records.specimens.get(test.specimen, (self.records.geometry,))[0]
                end = reach.end_on(geometry) or self.settings.failure_length
                if end or (reach.is_joint and self.breaks_by_itself(geometry, reach)):
                    yield Case(
                        test.specimen, "sn", "fracture", test.load, geometry, None, end, test.cycles
                    )

    def variable(self, reach: Reach) -> Iterator[Case]:
        """The tests under blocks or histories, and the predictions that were asked for."""
        for test in self.records.variable:
            yield Case(
                test.specimen,
                test.table,
                "fracture",
                test.blocks,
                test.geometry,
                test.starting_length,
                self.failure_length(test.geometry, reach),
                test.measured_cycles,
                in_service=True,
            )
        for asked in self.records.predictions:
            yield Case(
                asked.name,
                "prediction",
                "fracture",
                asked.loading,
                asked.geometry,
                asked.starting_length,
                asked.failure_length or self.failure_length(asked.geometry, reach),
                None,
                in_service=True,
            )

    def _started(self, reach: Reach) -> Iterator[Case]:
        """Each tested condition, from each of `life.starting_lengths`."""
        conditions = self.conditions
        varies = len({geometry for _, geometry, _ in conditions}) > 1
        varies |= len({load.stress_ratio for _, _, load in conditions}) > 1
        for start in self.settings.life.starting_lengths:
            for specimen, geometry, load in conditions:
                name = f"{length(start)} crack at {plain(load.stress_amplitude)} MPa"
                name += f", as {specimen}" if varies else ""
                end = self.failure_length(geometry, reach)
                yield Case(name, "prediction", "fracture", load, geometry, start, end, None)

    @cached_property
    def conditions(self) -> list[tuple[str, Geometry | None, Load]]:
        """Each distinct geometry and load, with its first specimen."""
        listed = [(r.specimen, r.geometry, r.load) for r in self.leading_cracks]
        listed = listed or [(name, *setup) for name, setup in self.records.specimens.items()]
        listed = listed or [("", self.records.geometry, self.records.load)]
        distinct: dict[object, tuple[str, Geometry | None, Load]] = {}
        for name, geometry, load in listed:
            if load:
                key = (geometry, load.stress_range, load.stress_ratio)
                distinct.setdefault(key, (name, geometry, load))
        return list(distinct.values())
