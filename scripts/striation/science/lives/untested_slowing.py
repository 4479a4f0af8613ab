"""The part of a last stretch's slowness that no test supports."""

import numpy as np

from striation.science.growth.calibration import LastStretch
from striation.science.lives.crack_life import Life


def untested_slowing(stretch: LastStretch, life: Life) -> float:
    """The factor by which a crack that goes past ``tested_end`` may be too slow in the stretch.

    Sped up by it, the crack takes the tests' time or the law's, whichever is longer.
    """
    if not stretch.seems_slow or life.end_length <= stretch.tested_end:
        return 1.0
    slowing, cycles = float(np.exp(stretch.log_slowing)), life.curve_cycles
    if not len(cycles):
        return slowing
    start, end = np.interp([stretch.segment.start, stretch.tested_end], life.curve_length, cycles)
    return min(slowing, float((cycles[-1] - start) / (end - start))) if end > start else slowing
