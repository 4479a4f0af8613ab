"""Each specimen's leading crack as the joint fit takes it, and the waits that it shows."""

from dataclasses import replace

import numpy as np

from striation.analysis.growth.rates import starts_uncracked
from striation.data.findings import Finding
from striation.data.growth.records import CrackRecord
from striation.data.records import Records
from striation.data.wording import length, listed, number, specimens
from striation.science.readings.followed_crack import FollowedCrack, followed_crack, with_waits
from striation.science.tip import Body

_BARRIER_GRAINS = 2  # a crack shorter than so many grains is expected to pause
_BARRIER_LENGTH = 1e-3  # where the grain size is not known


def leading_cracks(records: Records) -> list[CrackRecord]:
    """Each specimen's longest crack."""
    leading: dict[str, CrackRecord] = {}
    for record in records.cracks:
        rival = leading.get(record.specimen)
        if record.load and (rival is None or record.length.max() > rival.length.max()):
            leading[record.specimen] = record
    return list(leading.values())


def breaks_by_itself(body: Body) -> bool:
    """Whether toughness or net-section yield ends a life that has no failure length."""
    if (geometry := body.geometry) is None:
        return False
    has_section = geometry.net_section_factor(geometry.valid_lengths[0] + 1e-6) is not None
    return bool(body.fracture_toughness or (body.yield_strength and has_section))


def followed_cracks(records: Records, body: Body, grain_size: float | None) -> list[FollowedCrack]:
    cracks = []
    for record in leading_cracks(records):
        uncracked = starts_uncracked(record)
        seen = (record.length > 0) & ((record.cycles > 0) | (not uncracked))
        if record.load and seen.any():
            own = replace(body, geometry=record.geometry)
            readings = record.cycles[seen], record.length[seen]
            crack = followed_crack(record.specimen, own, record.load, *readings, uncracked)
            cracks.append(
                replace(crack, fracture_cycles=record.measured_cycles, batch=record.batch)
            )
    cracks.sort(key=lambda crack: crack.specimen)
    return with_waits(cracks, _BARRIER_GRAINS * grain_size if grain_size else _BARRIER_LENGTH)


def wait_findings(cracks: list[FollowedCrack]) -> list[Finding]:
    findings = []
    for uncracked in (False, True):
        waits = [_wait(c) for c in cracks if c.waits.any() and c.uncracked == uncracked]
        if waits:
            effect = (
                "Those cycles count in the life, but do not shape the law."
                if uncracked
                else "The quoted law and lives leave those stretches out. Check the precrack, "
                "and the load for overloads or stops."
            )
            message = f"The crack waited in {listed(waits, 2)}. {effect}"
            findings.append(Finding("note" if uncracked else "warning", "crack-waited", message))
    return findings


def _wait(crack: FollowedCrack) -> str:
    cycles = np.diff(crack.cycles) * crack.waits
    runs = np.cumsum(~crack.waits)
    longest = np.flatnonzero(crack.waits & (runs == np.bincount(runs, cycles).argmax()))
    start, end = crack.length[longest[0]], crack.length[longest[-1] + 1]
    elsewhere = ", and elsewhere" if len(longest) < crack.waits.sum() else ""
    who = specimens([crack.specimen])
    lasted = number(cycles[longest].sum())
    return f"{who} ({lasted} cycles from {length(start)} to {length(end)}{elsewhere})"
