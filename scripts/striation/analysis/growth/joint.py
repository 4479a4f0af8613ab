"""The joint fits of one model: one for each pool of tests, with each specimen held out in turn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from striation.analysis.growth.followed import breaks_by_itself
from striation.analysis.growth.joint_constants import with_derived
from striation.analysis.growth.pools import Group, groups_of, whole_lives
from striation.data.growth.results import Fit, ModelKey
from striation.data.records import Records
from striation.data.stress_life.results import SnResult
from striation.data.wording import number
from striation.science.base import NotComputableError
from striation.science.fitting.estimators import Fitter
from striation.science.fitting.joint.conflict import conflict_factor
from striation.science.fitting.joint.estimator import JointFitter
from striation.science.fitting.joint.evidence import Evidence, Fracture, WholeLife
from striation.science.fitting.joint.priors import Priors
from striation.science.growth.calibration import Calibration
from striation.science.growth.initiation import first_crack_length
from striation.science.lives.constant_amplitude import critical_length
from striation.science.load import Load
from striation.science.numerics.levels import alike
from striation.science.readings.followed_crack import FollowedCrack
from striation.science.tip import Body
from striation.settings.material import Settings

ESTIMATOR = "joint"
_MOST_SINGLY, _FOLDS = 15, 10
# With no length at fracture, the last stretch is laid over this many times the longest reading.
_ASSUMED_REACH = 2.0
_READ_PAST = 1.05  # a failure length that the readings pass by this much is not that of fracture
# S-N lives that need the crack to slow down this much after the last reading contradict it.
_SLOWING = np.log(3)
# A long crack that seems to slow this much before its computed end has grown on past it.
_OUTLASTING = np.log(1.1)


@dataclass(frozen=True, eq=False)
class JointFits:
    cracks: Sequence[FollowedCrack]
    records: Records
    sn: SnResult
    settings: Settings

    def groups(self, fitter: Fitter) -> list[Group]:
        batches = list(dict.fromkeys(record.batch for record in self.records.cracks))
        suited = {track.specimen for track in fitter.tracks if not track.is_tabulated}
        return groups_of(fitter, [c for c in self.cracks if c.specimen in suited], batches)

    def fit(self, model: str, fitter: Fitter, group: Group, start: Calibration | None) -> Fit:
        """``start`` is another estimator's fit, for a law that needs a global search."""
        lives, limit = whole_lives(group, self.records, self.sn)
        conflict = ""
        if factor := conflict_factor(group.cracks, lives):
            side = "longer" if factor > 1 else "shorter"
            conflict = (
                f"the followed cracks lasted {number(max(factor, 1 / factor), 2)} times {side} "
                "than the S-N tests imply"
            )
            lives = []
        joint = self._fitter(fitter, group, lives)
        if start is None and any(part.law.global_search for part in fitter.form):
            start = fitter.calibrate("log-rate")
        shape = joint.shape(start=start)
        whole = joint.calibrate(shape)
        if lives and _needs_slowing(whole, joint.evidence):
            conflict = "the S-N tests lasted far longer than the followed cracks' growth allows"
            joint = self._fitter(fitter, group, [])
            whole = joint.calibrate(shape)
        if _outlasts_its_end(whole, joint.evidence):
            joint = replace(
                joint, evidence=Evidence(fitter.form, group.cracks, [], None, None, None)
            )
            whole = joint.calibrate(shape)
        evidence, followed = joint.evidence, {crack.specimen for crack in group.cracks}

        def refit(names: list[str]) -> Calibration | str:
            try:
                own = joint.shape(names, whole) if followed.intersection(names) else shape
                return joint.calibrate(own, names)
            except NotComputableError as cause:
                return str(cause)

        without: dict[frozenset[str], Calibration | str] = {}
        if self.settings.statistics.enabled and len(evidence.names) > 1:
            for fold in _folds(evidence.names, followed):
                without |= dict.fromkeys((frozenset([name]) for name in fold), refit(fold))
        pool = replace(
            group.pool,
            cracks=tuple(name for name in evidence.names if name in followed),
            sn_tests=tuple(each.specimen for each in evidence.specimens if each in lives),
            fatigue_limit=limit,
            conflict=conflict if evidence.starts_uncracked else "",
        )
        whole = with_derived(whole, group.cracks, self.settings, start)
        key, names = ModelKey(model, ESTIMATOR), tuple(evidence.names)
        return Fit(key, whole, group.level, names, without, pool=pool)

    def _fitter(self, fitter: Fitter, group: Group, lives: list[WholeLife]) -> JointFitter:
        form, cracks, settings = fitter.form, group.cracks, self.settings
        names = {crack.specimen for crack in cracks}
        own = Fitter(form, [track for track in fitter.tracks if track.specimen in names])
        in_delta_k = form[0].law.uses_stress_intensity
        starters = [crack for crack in cracks if crack.uncracked]
        first_crack = origin = None
        if (in_delta_k or settings.fit.initiation) and starters:
            if all(alike(crack.body.geometry, starters[0].body.geometry) for crack in starters):
                initiators = {crack.specimen for crack in starters}
                first_crack = first_crack_length(
                    [t for t in own.tracks if t.specimen in initiators]
                )
        elif starters and settings.difference.origin:
            origin = settings.initial_length
        fracture = self._fracture(form[-1].law.uses_stress_intensity, cracks, bool(lives))
        evidence = Evidence(form, cracks, lives, first_crack, origin, fracture)
        return JointFitter(
            own, cracks, evidence, origin, Priors(**settings.fit.priors.values(bool(starters)))
        )

    def _fracture(
        self, in_delta_k: bool, cracks: list[FollowedCrack], has_lives: bool
    ) -> Fracture | None:
        broken = [crack for crack in cracks if crack.fracture_cycles]
        example = min(cracks, key=lambda crack: (not crack.uncracked, crack not in broken))
        geometry = example.body.geometry
        read = [
            crack.length[crack.valid] if in_delta_k else crack.length
            for crack in cracks
            if not in_delta_k or alike(crack.body.geometry, geometry)
        ]
        longest = float(np.concatenate(read).max(initial=0))
        stated = self.settings.failure_length
        if stated and longest > stated * _READ_PAST:
            stated = None

        def length(body: Body, load: Load, end: float | None) -> float:
            body = body if in_delta_k else Body()
            shortest = body.geometry.valid_lengths[0] if body.geometry else 0.0
            return critical_length(body, load.stress_max, max(shortest, 1e-7), end)[0]

        assumed = None
        if not stated and not (in_delta_k and breaks_by_itself(example.body)):
            if not (broken or has_lives) or not longest:
                return None
            reach = geometry.valid_lengths[1] if in_delta_k and geometry else np.inf
            assumed = min(_ASSUMED_REACH * longest, reach)
        end = stated or assumed
        is_computed = in_delta_k and any(
            length(crack.body, crack.load, end) != end
            for crack in broken
            if alike(crack.body.geometry, geometry)
        )
        return Fracture(geometry, longest, partial(length, end=end), assumed, end, is_computed)


def _folds(names: list[str], followed: set[str]) -> list[list[str]]:
    """Each is held out in turn: single specimens, or a tenth of them where a kind has many."""
    kinds = [[name for name in names if (name in followed) == kind] for kind in (True, False)]
    counts = [len(kind) if len(kind) <= _MOST_SINGLY else _FOLDS for kind in kinds]
    return [kind[n::count] for kind, count in zip(kinds, counts, strict=True) for n in range(count)]


def _needs_slowing(calibration: Calibration, evidence: Evidence) -> bool:
    scatter, stretch = calibration.scatter, calibration.last_stretch
    followed = evidence.each(lambda tested: isinstance(tested, FollowedCrack))
    if scatter is None or stretch is None or any(followed & evidence.breaks):
        return False
    unit, last = np.eye(len(scatter.centre)), len(scatter.stages.names) - 1
    return bool(
        stretch.log_slowing + scatter.posterior.bounds(unit[last] - unit[last - 1])[0] > _SLOWING
    )


def _outlasts_its_end(calibration: Calibration, evidence: Evidence) -> bool:
    """Such a pace would lengthen every life that is asked for over those lengths."""
    stretch, fracture = calibration.last_stretch, evidence.fracture
    if stretch is None or fracture is None or evidence.starts_uncracked:
        return False
    return fracture.is_computed and stretch.log_slowing > _OUTLASTING
