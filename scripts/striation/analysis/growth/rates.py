"""Growth rates from each crack's readings."""

import numpy as np

from striation.data.findings import Finding
from striation.data.growth.records import CrackRecord
from striation.data.growth.results import RateResult, Rates
from striation.data.records import Records
from striation.data.wording import counted, specimens
from striation.science.base import Array, Mask
from striation.science.readings.differencing import Differences, incremental_polynomial, secant
from striation.settings.growth import DifferenceKeys
from striation.settings.material import Settings

# So many backward rates, and such a share of a record's, are the noise of its readings.
_NOISE_COUNT, _NOISE_SHARE = 5, 0.05


def difference(records: Records, settings: Settings) -> RateResult:
    keys, found, short = settings.difference, [], []
    for record in records.cracks:
        points = differences(record, keys)
        from_origin = keys.method == "secant" and starts_at_origin(record, keys)
        found.append(Rates(record, *points, from_origin=from_origin))
        if not len(points.rate):
            short.append(record)
    findings = []
    if short:
        needed = keys.points if keys.method == "polynomial" else 2
        names = specimens(record.specimen for record in short)
        message = f"No rates for {names}: the {keys.method} method needs {needed} readings."
        findings.append(Finding("warning", "too-few-readings", message, short[0].file))
    if still := sum(int(np.sum(rates.rate <= 0)) for rates in found):
        message = (
            f"The crack stood still or stepped back at {counted(still, 'point')}. These stay in "
            "the tables and figures. Fits of log rates leave them out, and the cycles estimator "
            "adds their cycles to the next interval."
        )
        findings.append(Finding("note", "zero-growth", message))
    if noisy := [rates.record for rates in found if _is_noise(rates.rate)]:
        message = (
            f"The readings of {specimens(record.specimen for record in noisy)} scatter by more "
            "than the crack grows between them. Fits of log rates lose the backward steps, and "
            "their constants are biased: use the cycles estimator, or readings further apart."
        )
        findings.append(Finding("warning", "noisy-rates", message, noisy[0].file))
    return RateResult(tuple(found), findings=tuple(findings))


def _is_noise(rate: Array) -> bool:
    return bool(np.sum(rate < 0) >= max(_NOISE_COUNT, _NOISE_SHARE * len(rate)))


def starts_uncracked(record: CrackRecord) -> bool:
    return record.table == "replicas" and bool(record.cycles[0] > 0 or record.length[0] == 0)


def starts_at_origin(record: CrackRecord, keys: DifferenceKeys) -> bool:
    """Whether the first interval runs from no crack at no cycles."""
    return keys.origin and starts_uncracked(record)


def since_first_crack(record: CrackRecord) -> Mask:
    """A replica with a length of zero is the origin written out, not a crack."""
    return np.logical_or.accumulate(record.length > 0) | (record.table != "replicas")


def readings(record: CrackRecord, keys: DifferenceKeys, origin: float = 0.0) -> tuple[Array, Array]:
    """Cycles and lengths, after a crack of length ``origin`` at no cycles where that counts."""
    if not starts_at_origin(record, keys):
        return _as_read(record, keys)
    length = np.where(since_first_crack(record), record.length, origin)
    if record.cycles[0] > 0:
        return np.r_[0, record.cycles], np.r_[origin, length]
    return record.cycles, length


def _as_read(record: CrackRecord, keys: DifferenceKeys) -> tuple[Array, Array]:
    kept = since_first_crack(record) | keys.origin
    return record.cycles[kept], record.length[kept]


def differences(record: CrackRecord, keys: DifferenceKeys) -> Differences:
    if keys.method == "polynomial":
        return incremental_polynomial(*_as_read(record, keys), keys.points)
    return secant(*readings(record, keys))
