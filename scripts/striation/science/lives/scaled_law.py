"""A law with its rates multiplied by a factor."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from striation.science.base import Array
from striation.science.growth.calibration import Calibration
from striation.science.growth.model import GrowthModel, Segment


def scaled(calibration: Calibration, factor: float) -> Calibration:
    """The cycles to a first crack are no rate, and stay."""
    if factor == 1:
        return calibration
    growth = GrowthModel(tuple(_scaled(one, factor) for one in calibration.growth.segments))
    return last_stretch_scaled(replace(calibration, growth=growth), factor)


def last_stretch_scaled(calibration: Calibration, factor: float) -> Calibration:
    if (stretch := calibration.last_stretch) is None:
        return calibration
    stretch = replace(stretch, segment=_scaled(stretch.segment, factor))
    return replace(calibration, last_stretch=stretch)


def _scaled(segment: Segment, factor: float) -> Segment:
    law = segment.law
    cycles = partial(_times, 1 / factor, law.cycles) if law.cycles else None
    return replace(segment, law=replace(law, rate=partial(_times, factor, law.rate), cycles=cycles))


def _times(factor: float, function: Callable[..., Array], *arguments: object) -> Array:
    return factor * function(*arguments)
