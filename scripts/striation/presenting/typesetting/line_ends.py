"""Says where the lines of the PDF may end."""

import re

_TOGETHER = re.compile(
    r"(?<![^\s>])\(?(?:(?:R|ΔK) = −?\d|[−+]?[\d,.]+ (?:%|MPa|kN|[µm]m\b|× 10))[^\s<]*"
)
_UNBROKEN = re.compile(r"[^\s>]{70,}")  # longer than a checksum


def with_line_ends(html: str) -> str:
    """No line ends between a number and its unit, or inside "R = −1"; an endless word may."""
    head, tag, body = html.partition("<body>")

    def bind(text: re.Match[str]) -> str:
        bound = _TOGETHER.sub(r'<span class="together">\g<0></span>', text[0])
        # WeasyPrint breaks a run of text after its first word if only its last space overflows.
        return bound.replace(" <span", "<span> </span><span")

    # WeasyPrint would find where to break such a word one character at a time, which takes minutes.
    body = re.sub(r">[^<>]{70,}", lambda text: _UNBROKEN.sub(_in_pieces, text[0]), body)
    # Short text is in cells and labels, which do not wrap anyway.
    return head + tag + re.sub(r">[^<>]{60,}|(?:</b>|<br>)[^<>]{16,}", bind, body)


def _in_pieces(word: re.Match[str]) -> str:
    return "<wbr>".join(re.findall(r"(?:&#?\w+;|.){1,16}", word[0]))
