"""Figures of a cracked part: its crack fronts, and its residual strength."""

from typing import TYPE_CHECKING

import numpy as np

from striation.data.lives.results import Inspection
from striation.presenting.typesetting import style
from striation.presenting.typesetting.phrases import length_unit
from striation.science.base import MILLIMETRE, Array
from striation.science.geometries.part_through import PartThrough

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FRONTS = 8


def draw_fronts(plate: PartThrough, fronts: Array, axes: "Axes") -> None:
    """A section through the plate, with the cracked face on top. The last front is marked."""
    depths, lengths = fronts / MILLIMETRE
    thickness, sides = plate.thickness / MILLIMETRE, plate.face_lengths
    way = depths + lengths
    chosen = np.unique(
        way.searchsorted(np.linspace(way[0], way[-1], _FRONTS)).clip(max=len(way) - 1)
    )
    angle = np.linspace(0, sides * np.pi / 2, 91)
    for index in chosen:
        depth, length = depths[index], lengths[index]
        across, down = length * np.cos(angle), depth * np.sin(angle)
        if depth >= thickness and plate.breaks_through:
            across = np.array([length, length, np.nan, -length, -length])[: 2 + 3 * (sides - 1)]
            down = np.array([0, depth, np.nan, 0, depth])[: len(across)]
        is_last = index == chosen[-1]
        colour, width = (style.ALERT, 1.3) if is_last else (style.COLOURS[0], 0.7)
        axes.plot(across, down, color=colour, linewidth=width, label="last front" * int(is_last))
    right = min(1.15 * max(lengths[-1], 0.6 * depths[-1]), plate.width / MILLIMETRE / sides)
    left = -right if sides == 2 else 0.0
    bottom = min(thickness, 1.5 * right)
    axes.fill_between([left, right], 0, bottom, color=style.SHADE, linewidth=0, zorder=0)
    start = "hole" if hasattr(plate, "hole_diameter") else "middle" if sides == 2 else "edge"
    axes.set(xlabel=f"Along the face, from the {start} (mm)", ylabel="Depth (mm)")
    axes.set_yticks([0, float(f"{bottom:.3g}")])
    axes.set_aspect("equal", adjustable="datalim")
    axes.invert_yaxis()
    axes.grid(False)


def draw_residual_strength(inspection: Inspection, axes: "Axes") -> None:
    curve = inspection.strength
    assert curve is not None and inspection.critical_length is not None
    unit, unit_name = length_unit(float(curve.length[-1]))
    scale, load_unit = inspection.load_unit
    top = 1.15 * np.clip(curve.least.max(), *np.array([1, 5]) * inspection.highest_stress)
    limits = {"by toughness": curve.by_toughness, "by yield": curve.by_yield}
    for index, (label, stress) in enumerate(limits.items(), start=2):
        if stress is not None and stress.min() <= max(top, curve.least.min()):
            look = {"label": f"strength {label}", **style.line(index)}
            axes.plot(curve.length / unit, scale * stress, **look)
    highest = scale * inspection.highest_stress
    axes.axhline(highest, color=style.INK, linewidth=0.8, label="highest load")
    marks = {"detectable": inspection.detectable_length, "critical": inspection.critical_length}
    for label, length in marks.items():
        axes.axvline(length / unit, color=style.MUTED, linewidth=0.6)
        # Upright, and one above the other, since the two lengths may lie close.
        height, end = (0.02, "bottom") if label == "detectable" else (0.98, "top")
        side = "right" if length > curve.length[-1] / 2 else "left"
        along = axes.get_xaxis_transform()
        axes.text(length / unit, height, label, ha=side, va=end, rotation=90, transform=along)
    axes.set(xlabel=f"Crack length ({unit_name})", ylabel=f"Residual strength ({load_unit})")
    axes.set_ylim(0, scale * top)
    axes.set_xlim(min(0, -0.05 * curve.length[-1] / unit + curve.length[0] / unit))
