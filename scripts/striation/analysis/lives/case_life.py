"""One calibration on one case."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from striation.data.growth.results import Fit
from striation.data.lives.results import Bounds, Case, Outcome
from striation.data.wording import length, listed, specimens
from striation.science.base import ROUNDING, NotComputableError
from striation.science.fitting.joint.prediction import Course
from striation.science.geometries.part_through import PartThrough
from striation.science.growth.calibration import Calibration
from striation.science.lives.crack_life import Ending, Life
from striation.science.lives.method import PLAIN, Method
from striation.science.lives.prediction import Predicted, extrapolations, predict, started
from striation.science.lives.scaled_law import last_stretch_scaled
from striation.science.lives.untested_slowing import untested_slowing
from striation.science.load import Load, Loading
from striation.science.tip import Body

# A longer history is not grown again for each refit.
_MOST_BLOCKS_TO_REPEAT = 10_000
_ENDED_BY = {
    Ending.TOUGHNESS: "toughness",
    Ending.NO_GROWTH: "threshold",
    Ending.ARREST: "threshold",
}


@dataclass(frozen=True, eq=False)
class Predictor:
    """Remembers its answers, since many specimens are often tested alike."""

    body: Body
    initial_length: float
    method: Method = PLAIN
    # Each answer keeps its calibration alive, whose identity is in the key.
    _known: dict[object, tuple[Predicted | str, Calibration]] = field(default_factory=dict)
    _bounds: dict[int, Bounds | None] = field(default_factory=dict)

    @cached_property
    def without_interaction(self) -> "Predictor":
        return Predictor(self.body, self.initial_length)

    def _method_for(self, case: Case) -> Method:
        """A followed crack keeps to the path of its shape that it was fitted along."""
        is_followed = getattr(case.geometry, "aspect_ratio_at", None) and not case.in_service
        return replace(self.method, both_tips=not is_followed, to_critical=case.to_critical)

    def body_for(self, case: Case) -> Body:
        toughness = case.toughness or self.body.fracture_toughness
        body = replace(self.body, geometry=case.geometry, fracture_toughness=toughness)
        # The specimen was whole at its last reading, whatever its toughness says.
        return (
            replace(body, fracture_toughness=None, yields=False)
            if case.event == "last reading"
            else body
        )

    def predicted(
        self, calibration: Calibration | str, case: Case, plainly: bool = False
    ) -> Predicted | str:
        """A string says why there is no life. ``plainly`` is quick, for a refit's spread alone."""
        if isinstance(calibration, str):
            return calibration
        body, lengths = self.body_for(case), (case.start_length, _end(calibration, case))
        method = Method(to_critical=case.to_critical) if plainly else self._method_for(case)
        key = (
            id(calibration),
            body,
            case.loading,
            lengths,
            method,
            _asked_end(case),
            case.in_service,
        )

        def by(calibration: Calibration) -> Predicted:
            law = calibration.on(case.geometry, _asked_end(case))
            return predict(law, body, case.loading, *lengths, self.initial_length, method)

        if key not in self._known:
            try:
                found = by(calibration)
                if (excess := _excess(calibration, case, found.life)) > 1 + ROUNDING:
                    found = by(last_stretch_scaled(calibration, excess))
                self._known[key] = found, calibration
            except NotComputableError as cause:
                self._known[key] = str(cause), calibration
        return self._known[key][0]

    def cycles(self, calibration: Calibration | str, case: Case) -> tuple[float | None, str]:
        """A life that is finite and above zero, or else the cause."""
        found = self.predicted(calibration, case)
        if isinstance(found, str):
            return None, found
        return (found.cycles if 0 < found.cycles < float("inf") else None), _remark(found)

    def outcome(self, fit: Fit, case: Case) -> Outcome:
        found = self.predicted(fit.calibration, case)
        cycles, remark = self.cycles(fit.calibration, case)
        if isinstance(found, str):
            return Outcome(fit.key, case, None, remark=remark, level=fit.level)
        body = self.body_for(case)
        if role := _ends_by_an_unknown(fit.calibration, found.life):
            doubt = f"a {role} that the data do not determine"
            remark = f"{remark}, by {doubt}" if remark else f"it ends at {doubt}"
        if cycles and _end(fit.calibration, case) != case.end_length:
            remark = (
                remark or f"the tests do not say when it is {length(case.end_length or 0)} long"
            )
        without: dict[frozenset[str], float | None] = {}
        for group in self._refits_for(fit, case):
            refit = self.predicted(fit.without[group], case, plainly=case.test == "prediction")
            without[group] = None if isinstance(refit, str) else refit.cycles or None
        is_seen = without and case.test != "prediction"
        own = fit.without.get(frozenset([case.name])) if is_seen else None
        course = self.course(fit.calibration, case)
        return Outcome(
            fit.key,
            case,
            cycles,
            found.life,
            found.initiation_cycles,
            remark,
            extrapolations(fit.calibration, body, case.loading, found.life),
            level=fit.level,
            without=without,
            held_out_extrapolated=(
                extrapolations(own, body, case.loading, found.life)
                if isinstance(own, Calibration)
                else ()
            ),
            bounds=self.bounds(fit.calibration, case),
            held_out_bounds=self.bounds(own, case) if isinstance(own, Calibration) else None,
            assumed=course.assumed() if course else (),
            through=_through(found.life, case),
        )

    def course(self, calibration: Calibration, case: Case) -> Course | None:
        """For a joint fit that gives a life."""
        found = self.predicted(calibration, case)
        if isinstance(found, str) or not calibration.scatter or not 0 < found.cycles < float("inf"):
            return None
        life = found.life
        curve = life.curve_cycles, life.curve_length
        if not len(life.curve_length):
            curve = np.zeros(1), np.array([life.start_length])
        law = calibration.on(case.geometry, _asked_end(case))
        body = started(self.body_for(case), life.start_length)
        return Course(law, calibration.scatter, body, case.loading, found.initiation_cycles, *curve)

    def bounds(self, calibration: Calibration, case: Case) -> Bounds | None:
        key = id(self.predicted(calibration, case))
        if key not in self._bounds:
            course = self.course(calibration, case)
            self._bounds[key] = course.bounds() if course else None
        return self._bounds[key]

    @staticmethod
    def _refits_for(fit: Fit, case: Case) -> list[frozenset[str]]:
        if fit.pool:
            held_out = frozenset([case.name])
            is_seen = is_tracked(case) or (case.test == "sn" and case.name in fit.pool.sn_tests)
            return (
                [held_out] if is_seen and case.measured_cycles and held_out in fit.without else []
            )
        if is_tracked(case):
            return [group for group in fit.without if case.name in group and case.measured_cycles]
        is_short = (
            isinstance(case.loading, Load) or len(case.loading.cycles) <= _MOST_BLOCKS_TO_REPEAT
        )
        if case.test == "prediction" and is_short:
            return [group for group in fit.without if len(group) == 1]
        return []


def named(cases: Iterable[Case], most: int = 4) -> str:
    """Such as "specimens 1 and 2", for a sentence."""
    names = {case.name: case.test == "prediction" for case in cases}
    if not any(names.values()):
        return specimens(names, most)
    shown = [f"“{name}”" if asked else name for name, asked in names.items()]
    return f"case{'s' if len(names) > 1 else ''} {listed(shown, most)}"


def is_tracked(case: Case) -> bool:
    return case.test in ("replicas", "crack_growth")


def largest_cycle(loading: Loading) -> Load:
    """The largest cycle stands for a sequence."""
    if isinstance(loading, Load):
        return loading
    largest = int(loading.stress_range.argmax())
    return Load(float(loading.stress_range[largest]), float(loading.stress_max[largest]))


def _asked_end(case: Case) -> float | None:
    """Infinite for a crack that is grown to whatever length its own load makes critical."""
    if not case.in_service:
        return None
    return case.end_length or (np.inf if case.start_length else None)


def _excess(calibration: Calibration, case: Case, life: Life) -> float:
    stretch = calibration.last_stretch
    if not (stretch and case.in_service and stretch.is_used(case.geometry, _asked_end(case))):
        return 1.0
    return untested_slowing(stretch, life)


def _end(calibration: Calibration, case: Case) -> float | None:
    stretch = calibration.last_stretch
    if stretch and stretch.cuts_short(_asked_end(case)):
        return stretch.assumed_end
    return case.end_length


def _remark(predicted: Predicted) -> str:
    life = predicted.life
    if predicted.cycles == 0:
        return f"the starting crack has already reached the {life.ending}"
    if life.cycles == 0 and life.ending is not Ending.LENGTH:
        return f"it is initiation alone: the first crack has already reached the {life.ending}"
    if life.ending is Ending.SEQUENCE_OVER and not life.end_length:
        return "the sequence ends before a crack starts"
    return {
        Ending.NO_GROWTH: "does not grow",
        Ending.ARREST: f"arrest at {length(life.end_length)}",
        Ending.SEQUENCE_OVER: f"the sequence ends with the crack at {length(life.end_length)}",
        Ending.VALIDITY: f"it ends at {length(life.end_length)}, the limit of the geometry",
        Ending.BACK_FACE: "it ends at the back face, as a through crack in bending has no K here",
    }.get(life.ending, "")


def _through(life: Life, case: Case) -> str:
    plate = case.geometry
    if life.fronts is None or not isinstance(plate, PartThrough) or not plate.breaks_through:
        return ""
    depth, on_face = life.fronts[:, -1] * [1, plate.face_lengths]
    if depth < plate.thickness:
        return ""
    if life.fronts[0, 0] >= plate.thickness:
        return "it starts as a through crack, being too long for its aspect_ratio"
    size = f", {length(on_face)} long" if plate.measured == "depth" else ""
    return f"it ends as a through crack{size}"


def _ends_by_an_unknown(calibration: Calibration, life: Life) -> str | None:
    """The role of the undetermined parameter that ends the life, if one does."""
    role = _ENDED_BY.get(life.ending)
    unknown = {e.parameter.role for e in calibration.estimates if e.status == "undetermined"}
    return role if role in unknown else None
