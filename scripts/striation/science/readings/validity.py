"""Where a stress intensity may be trusted."""

import numpy as np

from striation.science.base import Array
from striation.science.load import Load
from striation.science.tip import Body

OUT_OF_RANGE = "outside the geometry's range"
THIN_LIGAMENT = "fails the ligament criterion"


def invalid_reason(body: Body, load: Load, *lengths: Array) -> np.ndarray:
    """Empty where ΔK holds at all of ``lengths``, and otherwise why it does not."""
    reason = np.full(np.shape(lengths[0]), "", dtype=object)
    if (geometry := body.geometry) is None:
        return reason
    if body.yield_strength is not None:
        for length in lengths:
            with np.errstate(all="ignore"):
                met = geometry.meets_ligament_criterion(
                    length, load.stress_max, body.yield_strength
                )
            reason[~met] = THIN_LIGAMENT
    for length in lengths:
        reason[~geometry.is_valid(length)] = OUT_OF_RANGE
    return reason


def has_valid_delta_k(body: Body, load: Load, *lengths: Array) -> np.ndarray:
    """As ``invalid_reason``, and there is a crack."""
    return (invalid_reason(body, load, *lengths) == "") & (np.min(lengths, axis=0) > 0)
