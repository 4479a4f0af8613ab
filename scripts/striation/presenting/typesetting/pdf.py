"""Prints HTML as PDF/A-3, with bytes that depend on nothing but what it is given."""

import datetime
import logging
import mimetypes
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

import matplotlib
from weasyprint import CSS, HTML, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from striation.data.findings import Finding
from striation.data.wording import listed
from striation.presenting.typesetting.line_ends import with_line_ends

# No real folder: picture names in the PDF derive from their addresses.
_BASE = "file:///report/"
_FONTS = {"normal": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf"}
_VARIANT = "pdf/a-3b"
_NO_DATE = datetime.date(1970, 1, 1)
_EAST_ASIAN = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL")


class _OwnFiles(URLFetcher):
    """Serves the report's own files from memory, and opens no file or connection."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"})
        self.files: Mapping[str, bytes] = {}
        self.refused: dict[str, None] = {}

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        path = unquote(url.removeprefix(_BASE))
        if path in _FONTS.values():
            body = Path(matplotlib.get_data_path(), "fonts", "ttf", path).read_bytes()
        elif path in self.files:
            body = self.files[path]
        else:
            self.refused[path] = None
            raise ValueError("not a file of this report")
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        return URLFetcherResponse(url, body, {"Content-Type": kind})


class _Omissions(logging.Handler):
    """WeasyPrint tells only its log of a character that no font has, or a picture that fails."""

    def __init__(self) -> None:
        super().__init__()
        self.characters: set[str] = set()
        self.pictures: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if match := re.search(r"\.notdef.*U\+([0-9A-F]+)", record.getMessage(), re.DOTALL):
            self.characters.add(chr(int(match[1], 16)))
        if match := re.match(r"Failed to render SVG image (.{0,80})", record.getMessage()):
            self.pictures.add(unquote(match[1].removeprefix(_BASE)))


class Pages:
    """A text that is laid out, with the pictures in it."""

    def __init__(self, document: Any, images: dict[str, Any], fetcher: _OwnFiles) -> None:
        self.document, self.files = document, dict(fetcher.files)
        self._images, self._fetcher = images, fetcher

    def __len__(self) -> int:
        return len(self.document.pages)

    def reach(self, anchor: str, by_page: int) -> bool:
        return any(anchor in page.anchors for page in self.document.pages[:by_page])

    def exchange(self, path: str, svg: bytes) -> None:
        """Puts a picture in the place of another of its size."""
        self.files[path] = svg
        # The boxes hold the image itself, and WeasyPrint has no call that changes it.
        if image := self._images.get(address := _BASE + path):
            image.__init__(ElementTree.fromstring(svg), address, self._fetcher, image._context)


class Printer:
    def __init__(self) -> None:
        self._fetcher = _OwnFiles()
        self._omitted = _Omissions()
        self._fonts = FontConfiguration()
        faces = "".join(
            f"@font-face {{font-family: 'Report Sans'; font-weight: {weight}; src: url({file})}}"
            for weight, file in _FONTS.items()
        )
        CSS(string=faces, base_url=_BASE, url_fetcher=self._fetcher, font_config=self._fonts)

    def lay_out(self, html: str, files: Mapping[str, bytes]) -> Pages:
        self._fetcher.files = files
        images: dict[str, Any] = {}
        source = HTML(string=with_line_ends(html), base_url=_BASE, url_fetcher=self._fetcher)
        document = source.render(font_config=self._fonts, pdf_variant=_VARIANT, cache=images)
        return Pages(document, images, self._fetcher)

    def pdf(self, pages: Pages, attachments: Sequence[Path], date: datetime.date | None) -> bytes:
        moment = datetime.datetime.combine(date or _NO_DATE, datetime.time())
        attached = [
            Attachment(
                string=path.read_bytes(),
                name=path.name,
                created=moment,
                modified=moment,
                relationship="Data",
            )
            for path in sorted(attachments, key=lambda path: path.name)
        ]
        with _clock_stopped(), _listening(self._omitted):
            return pages.document.write_pdf(
                pdf_variant=_VARIANT, attachments=attached, finisher=_without_interpolation
            )

    @property
    def findings(self) -> list[Finding]:
        found = [
            Finding(
                "warning",
                "report-resource",
                f"The report does not load '{address}', which is not one of its own files. "
                "Use lab.logo or a data: address instead.",
            )
            for address in self._fetcher.refused
        ]
        for picture in sorted(self._omitted.pictures):
            message = (
                f"The picture '{picture}' could not be drawn in full in the PDF. "
                "If it is the lab's own, save it as PNG."
            )
            found.append(Finding("warning", "report-resource", message))
        if characters := sorted(self._omitted.characters):
            codes = listed(f"U+{ord(character):04X}" for character in characters)
            fonts = listed(dict.fromkeys(map(_font_for, characters)))
            message = (
                f"No installed font has the characters {codes}, so the PDF shows boxes for them. "
                f"Install {fonts}, delete report.pdf and run again."
            )
            found.append(Finding("warning", "missing-font", message))
        return found


def _without_interpolation(_document: Any, pdf: Any) -> None:
    """PDF/A forbids it, but WeasyPrint leaves it on for the pictures inside an SVG."""
    for item in pdf.objects:
        if "Interpolate" in getattr(item, "extra", ()):
            item.extra["Interpolate"] = "false"


def _font_for(character: str) -> str:
    """
    >>> _font_for("試"), _font_for("ก")
    ('Noto Sans CJK', 'Noto Sans Thai')
    """
    script = unicodedata.name(character, "").partition(" ")[0]
    if script in _EAST_ASIAN:
        return "Noto Sans CJK"
    if unicodedata.category(character)[0] in "LM" and script:
        return f"Noto Sans {script.title()}"
    return "Noto Sans Symbols 2"


@contextmanager
def _listening(handler: logging.Handler) -> Iterator[None]:
    logger = logging.getLogger("weasyprint")
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


@contextmanager
def _clock_stopped() -> Iterator[None]:
    """Without HarfBuzz's subsetter, fontTools stamps each embedded font with the time."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
