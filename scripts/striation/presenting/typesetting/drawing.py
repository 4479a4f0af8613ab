"""Turns figures and equations into SVG."""

import io
import warnings
from dataclasses import dataclass
from functools import cache

import matplotlib.figure
import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from striation.presenting.typesetting.document import Figure
from striation.presenting.typesetting.panels import MM_PER_INCH, arrange
from striation.presenting.typesetting.plain_svg import plain_svg
from striation.presenting.typesetting.style import INK, MOST_VECTOR_MARKERS, RC

WIDTH = 174  # mm: the text of an A4 page
_PATH_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def figure_svg(figure: Figure) -> bytes:
    with matplotlib.style.context(["default", RC]), warnings.catch_warnings():
        # Matplotlib only measures the text; the PDF writer reports what no font can print.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        sheet = matplotlib.figure.Figure(
            figsize=(WIDTH / MM_PER_INCH, figure.height / MM_PER_INCH),
            dpi=72,
        )
        FigureCanvasSVG(sheet)
        columns = min(figure.columns, figure.panels)
        panels = [sheet.add_axes((0, 0, 1 / columns, 0.6)) for _ in range(figure.panels)]
        figure.draw(*panels)
        for axes in panels:
            _rasterise_crowds(axes)
        arrange(sheet, panels, columns)
        text = io.StringIO()
        sheet.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Type")))
    return plain_svg(text.getvalue())


def blank_svg(figure: Figure) -> bytes:
    """Of the figure's size, to the digits that Matplotlib writes."""
    width, height = (f"{size / MM_PER_INCH * 72:f}pt" for size in (WIDTH, figure.height))
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"/>'.encode()


def _rasterise_crowds(axes: Axes) -> None:
    marked = [line for line in axes.lines if line.get_marker() not in ("None", "", None)]
    sizes = [len(line.get_xydata()) for line in marked]  # type: ignore[arg-type]
    sizes += [len(group.get_offsets()) for group in axes.collections]  # type: ignore[arg-type]
    if sum(sizes) > MOST_VECTOR_MARKERS:
        for artist in (*marked, *axes.collections):
            artist.set_rasterized(True)


@dataclass(frozen=True)
class Typeset:
    """``depth`` is how far the picture reaches below the baseline, in points."""

    svg: bytes
    depth: float


@cache
def math_svg(source: str, size: float) -> Typeset:
    """One outline for the whole formula, since the PDF writer prints MathML wrongly."""
    with matplotlib.style.context(["default", RC, {"text.parse_math": True}]):
        outline = TextPath((0, 0), f"${source}$", size=size, prop=FontProperties())
    left, bottom = outline.vertices.min(axis=0) - 0.5  # type: ignore[union-attr]
    right, top = outline.vertices.max(axis=0) + 0.5  # type: ignore[union-attr]
    steps = (
        "Z" if code == Path.CLOSEPOLY else _PATH_COMMANDS[code] + " ".join(map("{:.2f}".format, at))
        for at, code in outline.iter_segments(simplify=False)
    )
    width, height = right - left, top - bottom
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}pt" height="{height:.2f}pt" '
        f'viewBox="{left:.2f} {-top:.2f} {width:.2f} {height:.2f}">'
        f'<path transform="scale(1 -1)" fill="{INK}" d="{" ".join(steps)}"/></svg>'
    )
    return Typeset(svg.encode(), -bottom)


def warm_up() -> None:
    """Matplotlib builds its parser and finds its fonts on first use, whatever it then draws."""
    math_svg(r"\dfrac{da}{dN} = C\, \Delta K^{m}", 1.0)
    figure_svg(Figure("", "", lambda axes: axes.set(xscale="log", xlabel="Cycles")))
