"""Ranks the warnings by what they can do to the answers."""

from collections.abc import Iterable, Sequence

import numpy as np

from striation.data.answers import Answer
from striation.data.findings import Finding
from striation.data.growth.records import readings_behind
from striation.data.records import Records

# An answer may be wrong: the records may be misread, or the tests contradict it.
_GRAVE = (
    "critical-before-detectable",
    *("unit-slip", "conflicting-ratio", "conflicting-geometry", "conflicting-loads"),
    *(
        "unread-file",
        "possible-runout",
        "unmarked-runout",
        "law-does-not-fit",
        "conflicting-evidence",
    ),
    *("unsafe-to-fracture", "unsafe-prediction", "unsafe-variable-loading", "no-growth"),
    *("failure-below-fatigue-strength", "sn-line-unsafe", "failure-after-runout-life"),
    *("sn-limit-not-quoted", "held-out-miss", "order-assumed"),
    *("threshold-validity", "threshold-branches-differ"),
)
# An answer is weaker than it looks. Any code that is not listed here comes between the two.
_WEAKENING = (
    *("adjusted-life", "crack-waited", "extrapolated", "wide-interval", "variable-loading-miss"),
    *(
        "fatigue-strength-extrapolated",
        "leans-on-assumption",
        "assumed-geometry",
        "shrinking-crack",
    ),
)
# They leave every answer as it is, or an answer's own remark says the same.
_BESIDE_THE_ANSWERS = (
    *("duplicate", "report-logo", "missing-font", "composition-limits", "published-unused"),
    *("failure-length-assumed", "noisy-rates", "no-life", "no-growth-law", "miner-refused"),
    "no-measured-threshold",
)
_OF_PROPERTIES = ("tensile-", "grain-size-", "property-", "unread-limits", "implausible-property")
_FATIGUE = (
    *("life", "remaining_life", "growth_rate", "fatigue_strength", "life_ratio"),
    *("threshold_delta_k", "inspection_interval", "critical_length"),
)
# A step back that is within both is the noise of reading. ASTM E647 asks to resolve 0.1 mm.
_NOISE_LENGTH, _NOISE_SHARE = 1e-4, 0.01


def ranked(
    findings: Iterable[Finding], answers: Sequence[Answer], records: Records
) -> tuple[list[Finding], int]:
    """One caution of each kind, and how many of the first are grave.

    Warnings about single models are left out: the quoted one's doubts are worded anew.
    """
    about_fatigue = any(answer.quantity in _FATIGUE for answer in answers)
    cautions = [
        finding
        for finding in dict.fromkeys(findings)
        if finding.severity == "warning"
        and not finding.models
        and finding.code not in _BESIDE_THE_ANSWERS
        and not _is_reading_noise(finding, records)
    ]

    if any(finding.code == "conflicting-evidence" for finding in cautions):
        cautions = [finding for finding in cautions if finding.code != "sn-line-unsafe"]

    def rank(finding: Finding) -> tuple[int, int]:
        if finding.code in _GRAVE:
            return 0, _GRAVE.index(finding.code)
        if finding.code in _WEAKENING:
            return 2, _WEAKENING.index(finding.code)
        return (3 if about_fatigue and finding.code.startswith(_OF_PROPERTIES) else 1), 0

    first_of_a_kind = {finding.code: finding for finding in reversed(cautions)}
    cautions = [finding for finding in cautions if first_of_a_kind[finding.code] is finding]
    return sorted(cautions, key=rank), sum(finding.code in _GRAVE for finding in cautions)


def _is_reading_noise(finding: Finding, records: Records) -> bool:
    if finding.code != "shrinking-crack":
        return False
    cracks = (*records.cracks, *readings_behind(records.rates))
    return all(
        np.all(np.maximum.accumulate(read) - read <= np.minimum(_NOISE_LENGTH, _NOISE_SHARE * read))
        for read in (crack.length for crack in cracks if crack.file == finding.file)
    )
