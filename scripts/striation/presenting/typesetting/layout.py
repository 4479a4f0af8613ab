"""Numbers the blocks of a report and names its pictures, so that templates compute nothing."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache

from striation.presenting.typesetting.document import (
    MISSING,
    Block,
    Bullets,
    Cell,
    Equation,
    Facts,
    Figure,
    Heading,
    Math,
    Paragraph,
    Section,
    Table,
    View,
)
from striation.presenting.typesetting.drawing import math_svg

_NUMERIC = re.compile(r"[<>≥≤≈×±+−\-(]*\s?\d(to|of|[µm]m|[-+×%±<, \d.⁻⁰¹²³⁴⁵⁶⁷⁸⁹−()*†])*")
_NO_NUMBER = ("", MISSING, "no life", "survives", "none given")
_EQUATION_POINTS, _SYMBOL_POINTS = 9.5, 8.0
_MOST_UNBROKEN_LINES, _LONGEST_NAME = 14, 120
# Widths of table columns, in characters.
_PAGE_CHARACTERS, _WIDEST_ON_ONE_LINE, _WRAPPED, _LONGEST_WORD = 122, 34, 14, 20


class Layout:
    """Gathers the ``formulas``, and the ``figures`` to draw, by path within the report's folder."""

    def __init__(self) -> None:
        self.formulas: dict[str, bytes] = {}
        self.figures: dict[str, Figure] = {}
        self._counts: Counter[str] = Counter()
        self._formula = cache(self._typeset)

    def sections(self, sections: Sequence[Section]) -> list[View]:
        return [
            {"number": self._next("section"), "title": section.title, "blocks": blocks}
            for section in sections
            if (blocks := self.blocks(section.blocks))
        ]

    def blocks(self, blocks: Sequence[Block]) -> list[View]:
        filled = [block for block in blocks if _has_content(block)]
        return [
            {"kind": type(block).__name__.lower(), **vars(block), **self._additions(block)}
            for block, following in zip(filled, [*filled[1:], Heading("")], strict=False)
            if not (isinstance(block, Heading) and isinstance(following, Heading))
        ]

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def _additions(self, block: Block) -> View:
        match block:
            case Table():
                return self._table(block)
            case Figure():
                number = self._next("figure")
                self.figures[path := figure_path(block, number)] = block
                return {"number": number, "path": path}
            case Equation():
                lines = [self._formula(line, _EQUATION_POINTS) for line in block.source.split("\n")]
                return {"number": self._next("equation"), "lines": lines}
            case Bullets() | Facts():
                return {"entries": block.items}
        return {}

    def _typeset(self, source: str, size: float) -> View:
        picture = math_svg(source, size)
        path = f"figures/formula-{self._next('formula'):02}.svg"
        self.formulas[path] = picture.svg
        return {"path": path, "source": source, "depth": f"{picture.depth:.2f}"}

    def _table(self, table: Table) -> View:
        columns = list(zip(table.columns, *table.rows, strict=True))
        kept = [cells for cells in columns if any(cell not in ("", MISSING) for cell in cells[1:])]
        named = kept[0][0] if kept[0][0] != "Cycles" else None  # the first column names the rows
        numeric = [cells[0] != named and _is_numeric(cells[1:]) for cells in kept]
        looks = [
            # The first column comes again where groups of columns stand side by side.
            {"numeric": is_numeric, "short": short, "divided": place and cells[0] == kept[0][0]}
            for place, (is_numeric, short, cells) in enumerate(
                zip(numeric, _on_one_line(kept), kept, strict=True)
            )
        ]
        shown = [
            [self._cell(cell) | look for cell in cells]
            for look, cells in zip(looks, kept, strict=True)
        ]
        header, *rows = zip(*shown, strict=True)
        return {
            "number": self._next("table") if table.caption else None,
            "header": header,
            "rows": [
                {"cells": cells, "bold": index in table.bold_rows}
                for index, cells in enumerate(rows)
            ],
            "unbroken": sum(1 + any(cell["detail"] for cell in row) for row in rows)
            <= _MOST_UNBROKEN_LINES,
        }

    def _cell(self, cell: Cell) -> View:
        formula = self._formula(cell.source, _SYMBOL_POINTS) if isinstance(cell, Math) else None
        text, _, detail = (f"\n{cell.unit}" if isinstance(cell, Math) else cell).partition("\n")
        # Breaking anywhere is slow, and a long text gets a wide column anyway.
        words = (text + detail).split() if len(text + detail) <= _LONGEST_NAME else []
        unwieldy = any(len(word) > _LONGEST_WORD for word in words)
        return {"text": text, "detail": detail, "formula": formula, "unwieldy": unwieldy}


def figure_path(figure: Figure, number: int = 0) -> str:
    """The figure of page one has no number."""
    return f"figures/{number:02}-{re.sub('[^a-z0-9]+', '-', figure.name.lower())}.svg"


def _on_one_line(columns: Sequence[Sequence[Cell]]) -> list[bool]:
    """Which columns are kept from wrapping: the narrowest, for as long as the page has room."""
    widths = [
        3 + max(len(line) for text in (*header.split(), *cells) for line in text.split("\n"))
        for header, *cells in (
            [cell if isinstance(cell, str) else "x" for cell in cells] for cells in columns
        )
    ]
    widest = max(
        limit
        for limit in (0, *widths)
        if limit <= _WIDEST_ON_ONE_LINE
        and (
            not limit
            or sum(min(width, max(limit, _WRAPPED)) for width in widths) <= _PAGE_CHARACTERS
        )
    )
    return [width <= widest for width in widths]


def _is_numeric(cells: Sequence[Cell]) -> bool:
    filled = [str(cell).partition("\n")[0] for cell in cells if cell not in _NO_NUMBER]
    numbers = sum(bool(_NUMERIC.fullmatch(cell)) for cell in filled)
    return 2 * numbers >= len(filled) and all(len(cell) < 36 for cell in filled)


def _has_content(block: Block) -> bool:
    match block:
        case Table():
            return any(cell not in ("", MISSING) for row in block.rows for cell in row)
        case Bullets() | Facts():
            return bool(block.items)
        case Paragraph():
            return bool(block.text)
    return True
