"""Which tests may share one joint fit: those of one batch, stress ratio and geometry."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from striation.data.growth.results import Pool
from striation.data.records import Records
from striation.data.stress_life.results import SnResult, ratio_label
from striation.science.fitting.estimators import Fitter
from striation.science.fitting.joint.evidence import WholeLife
from striation.science.numerics.levels import alike, same_ratio, stress_varies
from striation.science.readings.followed_crack import FollowedCrack


@dataclass(frozen=True, eq=False)
class Group:
    level: str
    pool: Pool
    cracks: list[FollowedCrack]


def groups_of(fitter: Fitter, cracks: Sequence[FollowedCrack], batches: list[str]) -> list[Group]:
    """In the order of the batches, and within each the largest first.

    ΔK allows for the geometry, and a law with a constant for the stress ratio for that too.
    """
    form = fitter.form
    nominal = not form[0].law.uses_stress_intensity
    spans_ratios = any(p.role == "ratio" for p in form[0].law.parameters) and not fitter.initiating
    groups: list[tuple[Pool, list[FollowedCrack]]] = []
    for crack in sorted(cracks, key=lambda crack: not crack.uncracked):
        handed_over = form[-1].law.uses_stress_intensity and not crack.uncracked
        by_geometry = nominal and not (handed_over and crack.length[0] >= form[-1].start)
        for pool, members in groups:
            if (
                pool.batch == crack.batch
                and (spans_ratios or same_ratio(pool.stress_ratio, crack.load.stress_ratio))
                and (not by_geometry or alike(pool.geometry, crack.body.geometry))
            ):
                members.append(crack)
                break
        else:
            geometry = crack.body.geometry if nominal else None
            groups.append((Pool(crack.batch, crack.load.stress_ratio, geometry, (), ()), [crack]))
    groups.sort(key=lambda group: (batches.index(group[0].batch), -len(group[1])))
    pools = [pool for pool, _ in groups]
    return [
        Group(
            _level(pool, members, pools),
            replace(pool, cracks=tuple(sorted(crack.specimen for crack in members))),
            sorted(members, key=lambda crack: crack.specimen),
        )
        for pool, members in groups
    ]


def _level(pool: Pool, members: list[FollowedCrack], pools: list[Pool]) -> str:
    """What tells the group from the others."""
    batch_mates = [other for other in pools if other.batch == pool.batch]
    ratio_mates = [o for o in batch_mates if same_ratio(o.stress_ratio, pool.stress_ratio)]
    words = (
        f"batch {pool.batch or 'not named'}" if len(batch_mates) < len(pools) else "",
        ratio_label(pool.stress_ratio) if len(ratio_mates) < len(batch_mates) else "",
        f"as specimen {members[0].specimen}" if len(ratio_mates) > 1 else "",
    )
    return ", ".join(filter(None, words))


def whole_lives(
    group: Group, records: Records, sn: SnResult
) -> tuple[list[WholeLife], float | None]:
    """The S-N tests that are like the group's uncracked specimens, and their fatigue limit.

    A growth law has no fatigue limit, so only the tests on the finite-life line are taken.
    """
    starters = [crack for crack in group.cracks if crack.uncracked]
    if not starters:
        return [], None
    body, followed = starters[0].body, {crack.specimen: crack for crack in group.cracks}
    one_batch = (
        len({test.batch for test in records.sn}) == 1
        and len({r.batch for r in records.cracks}) == 1
    )
    lives, limit = [], None
    for series in sn.series:
        for test in series.tests:
            geometry = records.specimens.get(test.specimen, (records.geometry,))[0]
            unnamed = one_batch and not (test.batch and group.pool.batch)
            if not (
                (test.batch == group.pool.batch or unnamed)
                and same_ratio(test.load.stress_ratio, group.pool.stress_ratio)
                and alike(geometry, body.geometry)
            ):
                continue
            limit = limit or series.fatigue_limit
            crack = followed.get(test.specimen)
            if crack and not stress_varies([crack.load.stress_range, test.load.stress_range]):
                known = crack.fracture_cycles or (test.runout and test.cycles <= crack.cycles[-1])
                if known:
                    continue
            if test.load.stress_amplitude > (series.finite_life_above or 0):
                lives.append(WholeLife(test.specimen, body, test.load, test.cycles, test.runout))
    lives.sort(key=lambda life: (life.specimen, life.load.stress_range, life.cycles))
    return lives, limit
