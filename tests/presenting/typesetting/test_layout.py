from xml.etree import ElementTree

import pytest

from striation.presenting.typesetting.document import (
    MISSING,
    Bullets,
    Figure,
    Heading,
    Section,
    Table,
)
from striation.presenting.typesetting.drawing import figure_svg, math_svg
from striation.presenting.typesetting.layout import Layout
from striation.presenting.typesetting.pdf import Printer
from striation.presenting.typesetting.rendering import write_sections
from striation.science.geometry import known_geometries
from striation.science.law import known_laws
from support.reports import poppler


def test_what_is_empty_is_left_out_and_takes_no_number():
    empty = Section("Empty", [Heading("None"), Bullets([]), Table("No rows", ["a"], [])])
    table = Table("Kept", ["name", "blank", "value"], [["x", MISSING, "1.5"]])
    (section,) = Layout().sections([empty, Section("Full", [table])])
    (block,) = section["blocks"]
    assert (section["number"], block["number"]) == (1, 1)
    assert [(cell["text"], cell["numeric"]) for cell in block["header"]] == [
        ("name", False),
        ("value", True),
    ]


@pytest.mark.parametrize("name", ["$a_1$", r"$\frac$", "<b>&", "試験片"])
def test_a_name_in_a_figure_stays_text(name):
    svg = figure_svg(Figure("f", "", lambda axes: axes.plot([1, 2], label=f"Specimen {name}")))
    assert f"Specimen {name}" in ElementTree.fromstring(svg).itertext()


def test_many_markers_become_one_image_that_pdf_a_allows(tmp_path):
    figure = Figure("f", "", lambda axes: axes.plot(range(5000), "o"))
    write_sections([Section("Crowd", [figure])], tmp_path)
    svg = (tmp_path / "figures" / "01-f.svg").read_text()
    assert svg.count("<image") == 1 and svg.count("<use") < 50
    header, _, *images = map(
        str.split, poppler("pdfimages", "-list", tmp_path / "report.pdf").splitlines()
    )
    assert {image[header.index("interp")] for image in images} == {"no"}


def test_every_law_and_geometry_can_be_typeset():
    laws = known_laws().values()
    sources = [one.equation for one in (*laws, *known_geometries().values())]
    sources += [parameter.symbol for law in laws for parameter in law.parameters]
    for line in "\n".join(sources).splitlines():
        width = ElementTree.fromstring(math_svg(line, 9.5).svg).attrib["width"]
        assert 2 < float(width.removesuffix("pt")) < 430


def test_a_line_that_is_full_just_before_a_quantity_does_not_break_at_its_first_word():
    """The line's last space crosses the margin at one of these widths."""
    text = "The design curve of the tests lies below the median curve, and is for 95 % survival."
    html = "<body>" + "".join(
        f"<p style=\"font: 10px 'Report Sans'; width: {width}px\">{text}</p>"
        for width in range(325, 375)
    )
    document = Printer().lay_out(html, {}).document
    boxes = [box for page in document.pages for box in page._page_box.descendants()]
    assert {
        len(box.children)
        for box in boxes
        if type(box).__name__ == "BlockBox" and box.element_tag == "p"
    } == {2}


def test_text_set_around_blanks_gives_the_pdf_of_text_set_around_the_figures(tmp_path):
    figures = [
        Figure(name, "A caption.", lambda axes: axes.plot([1, 2], label="a line"), height=height)
        for name, height in (("low", 41.7), ("tall", 190), ("next", 76))
    ]
    write_sections([Section("Figures", figures)], tmp_path)
    files = {f"figures/{path.name}": path.read_bytes() for path in tmp_path.glob("figures/*")}
    printer = Printer()
    pages = printer.lay_out((tmp_path / "report.html").read_text(), files)
    assert printer.pdf(pages, (), None) == (tmp_path / "report.pdf").read_bytes()
    assert poppler("pdftotext", tmp_path / "report.pdf", "-").count("a line") == 3
