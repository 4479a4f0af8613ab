"""The report as a document: its marks, its fonts, its bytes, and what a lab may change."""

import re
from dataclasses import replace

import pytest
from PIL import Image

from striation.data.answers import Answer
from striation.data.findings import Finding, InputError
from striation.data.lives.results import CompareResult
from striation.presenting.report.writer import write_report
from support.reports import PROVENANCE, pages, poppler, without_records

DETAILS = {
    "lab": {"name": "Test lab", "address": "Hall 4", "logo": "logo.jpg"},
    "report": {
        "number": "FT-001",
        "date": "2025-03-31",
        "customer": "The customer",
        "author": "The author",
        "approver": "The approver",
        "paper": "Letter",
        "method": "ASTM E466",
    },
}


def report(lab, results, provenance=PROVENANCE, attachments=()):
    return write_report(results, provenance, lab / "out", lab, attachments)


def own_file(lab, name, text):
    path = lab / "config" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def issued(lab):
    Image.new("CMYK", (60, 30), (200, 50, 0, 0)).save(own_file(lab, "logo.jpg", ""))
    table = own_file(lab, "rates.csv", "specimen\n1\n")
    provenance = replace(PROVENANCE, revision=2, changes=("The life rose by 3 %.",))
    assert report(lab, without_records(**DETAILS), provenance, [table]) == []
    return lab / "out"


def test_an_issued_report_carries_the_lab_s_details_and_no_draft_mark(tmp_path):
    first, *rest = pages(issued(tmp_path))
    for stated in ("Test lab", "FT-001", "2025-03-31", "The customer", "The approver"):
        assert stated in first
    for number, page in enumerate([first, *rest], 1):
        assert f"Page {number} of {len(rest) + 1}" in page
        assert "Revision 2" in page and "FT-001" in page and "DRAFT" not in page
    body = " ".join(rest)
    for stated in ("ASTM E466", "No accreditation", "rose by 3 %", "0123abcd" * 8, "1.2.3"):
        assert stated in body


def test_the_pdf_is_archival_with_fonts_logo_and_tables_inside(tmp_path):
    pdf = issued(tmp_path) / "report.pdf"
    assert "(letter)" in poppler("pdfinfo", pdf)
    assert re.search(r'pdfaid:part(="|>)3', poppler("pdfinfo", "-meta", pdf))
    assert "rates.csv" in poppler("pdfdetach", "-list", pdf)
    assert " image " in poppler("pdfimages", "-list", pdf)
    fonts = poppler("pdffonts", pdf).splitlines()[2:]
    assert fonts and all(font.split()[-5] == "yes" for font in fonts)
    outline = poppler("pdftohtml", "-xml", "-stdout", "-i", pdf).partition("<outline>")[2]
    assert "Summary" in outline and "Provenance" in outline


def test_another_folder_gives_the_same_bytes(tmp_path):
    one, other = issued(tmp_path / "one"), issued(tmp_path / "another lab")
    for name in ("report.pdf", "report.html"):
        assert (one / name).read_bytes() == (other / name).read_bytes()


def test_every_page_of_a_synthetic_draft_says_so(tmp_path):
    report(tmp_path, without_records(synthetic=True))
    assert all("DRAFT" in page and "SYNTHETIC DATA" in page for page in pages(tmp_path / "out"))


def crowded(name, words):
    """Five answers, twenty cautions, and every text as long as a lab might make it."""
    remark = "measured: 46,100, and over 60,000 in 4 tests stopped short; beyond the tests in ΔK"
    answers = [
        Answer(
            "remaining_life",
            "Remaining life",
            f"for “{name} {n}”, from a 1 mm crack to fracture at {n}80 MPa amplitude, R = −1",
            1234 * n,
            "cycles",
            567 * n,
            8901 * n,
            "9 of 10 new specimens",
            remark=f"{remark}; {n}00 passes",
        )
        for n in range(1, 6)
    ]
    cautions = [Finding("warning", "x", f"Caution {n}: {words}. And {words}.") for n in range(20)]
    stated = dict.fromkeys(("title", "number", "customer", "author", "approver"), name)
    results = without_records(
        cautions,
        name=name,
        description=words,
        report=stated | {"paper": "Letter"},
        lab={"name": name, "address": words},
    )
    comparison = CompareResult(answers=tuple(answers), cautions=tuple(cautions), basis=words[:90])
    return replace(results, comparison=comparison)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Wing spar, lower cap, forward of the main gear, hole", "a crack may be long " * 4),
        ("long name " * 40, "long words " * 100),
        ("N" * 400, "w" * 900),
    ],
    ids=["long", "longer", "no spaces"],
)
def test_page_one_keeps_its_answers_and_three_cautions_within_280_words(tmp_path, name, words):
    report(tmp_path, crowded(name, words.strip()))
    first, second, *rest = pages(tmp_path / "out")
    assert len(first.split()) <= 280
    assert "Approved by" in first and "1 Item and tests" in second
    for n, value in enumerate(("1,230", "2,470", "3,700", "4,940", "6,170"), 1):
        assert f"{value} cycles" in first and f"{n}80 MPa" in first
    assert first.count("Caution") == 3 and "17 more cautions" in first
    assert len(re.findall(r"Caution \d", " ".join([second, *rest]))) == 20


@pytest.mark.parametrize(("millimetres", "is_tight"), [(60, False), (250, True)])
def test_a_page_one_that_is_too_tall_is_set_tighter(tmp_path, millimetres, is_tight):
    css = f".cover:not(.tight) h1 {{ padding-top: {millimetres}mm }}"
    own_file(tmp_path, "templates/report.css", css)
    report(tmp_path, without_records())
    assert ('class="cover tight"' in (tmp_path / "out" / "report.html").read_text()) is is_tight
    assert "Approved by" in poppler("pdftotext", "-l", "1", tmp_path / "out" / "report.pdf", "-")


def test_no_warning_is_given_twice(tmp_path):
    cautions = tuple(Finding("warning", "x", f"Doubt number {n}.") for n in range(5))
    results = replace(without_records(cautions), comparison=CompareResult(cautions=cautions))
    report(tmp_path, results)
    first, *rest = pages(tmp_path / "out")
    assert re.findall(r"Doubt number (\d)", first) == ["0", "1", "2"]
    assert re.findall(r"Doubt number (\d)", " ".join(rest)) == ["3", "4"]


def test_users_text_stays_text(tmp_path):
    text = '<b>{{ 7*7 }} $x_1$ & "Ωé"</b>'
    assert report(tmp_path, without_records(name=text, notes=[text])) == []
    assert text in pages(tmp_path / "out")[1]
    assert "<b>{{" not in (tmp_path / "out" / "report.html").read_text()


def test_a_character_that_no_font_has_is_a_finding(tmp_path):
    (finding,) = report(tmp_path, without_records(name="alloy \U0010fffd"))
    assert finding.code == "missing-font" and "U+10FFFD" in finding.message


def test_a_lab_changes_the_template_and_the_stylesheet(tmp_path):
    own_file(tmp_path, "templates/report.css", ".kind::after { content: ' in house style' }")
    own_file(
        tmp_path,
        "templates/report.html.j2",
        '{% extends "striation/report.html.j2" %}{% block closing %}Our terms{% endblock %}',
    )
    report(tmp_path, without_records())
    text = pages(tmp_path / "out")
    assert "in house style" in text[0] and "Our terms" in text[-1]


# The blocks of the first release, and every variable that they could see.
FIRST_RELEASE = """{% extends "striation/report.html.j2" %}
{% block letterhead %}{{ super() }}Head {{ cover.logo }} {{ cover.lab_name }}
{{ cover.lab_address }} {{ cover.synthetic }} {{ cover.edition }} {{ draft }} {{ status }}
{{ running_title }} {{ paper }} {{ author }} {{ date }} {{ stylesheet | length }}{% endblock %}
{% block summary %}Summary {{ title }} {{ cover.material }} {{ cover.description }}
{% for sentence in cover.result %}<p>{{ sentence }}</p>{% endfor %}
{{ blocks.facts(cover.facts) }} {{ blocks.show(cover.models) }} {{ cover.warnings | length }}
{{ cover.assumptions | join(" ") }} {{ cover.more_warnings }} {{ cover.contents }}
{% for section in contents %}[{{ section.number }} {{ section.title }}]{% endfor %}{% endblock %}
{% block signatures %}{% for label, value in cover.identity %}{{ label }}={{ value }};
{% endfor %}{% endblock %}
{% block closing %}Closing {{ sections[0].title }} {{ sections[0].blocks[0].kind }}{% endblock %}
"""


def test_a_template_for_the_first_release_keeps_working_and_loses_no_caution(tmp_path):
    own_file(tmp_path, "templates/report.html.j2", FIRST_RELEASE)
    cautions = (Finding("warning", "x", "A doubt."),)
    answers = (Answer("life", "Life", "at 9 MPa", 2271.3, "cycles", 808.6, 6357, "9 of 10"),)
    results = without_records(cautions, report={"customer": "Acme"}, assumptions=["A guess."])
    report(tmp_path, replace(results, comparison=CompareResult(answers=answers, cautions=cautions)))
    first, *rest = pages(tmp_path / "out")
    for text in ("Head", "Summary Fatigue test report alloy", "[1 Item and tests]", "=Acme;"):
        assert text in first
    assert "Life at 9 MPa: 2,270 cycles (9 of 10: 809 to 6,360)." in first and "A guess." in first
    assert "A doubt." in " ".join(rest) and "Closing Item and tests facts" in rest[-1]


def test_a_fault_in_the_lab_s_template_names_its_line(tmp_path):
    own_file(tmp_path, "templates/report.html.j2", "<p>\n{{ titel }}</p>")
    with pytest.raises(InputError, match=r"report\.html\.j2, line 2.*titel"):
        report(tmp_path, without_records())


def test_a_picture_outside_the_report_is_not_loaded(tmp_path):
    Image.new("RGB", (9, 9)).save(picture := tmp_path / "outside.png")
    own_file(tmp_path, "templates/report.css", f"h1 {{ background: url({picture.as_uri()}) }}")
    (finding,) = report(tmp_path, without_records())
    assert finding.code == "report-resource"
    assert " image " not in poppler("pdfimages", "-list", tmp_path / "out" / "report.pdf")


def test_a_picture_that_fails_to_draw_is_reported(tmp_path):
    shape = '<rect width="9" height="9" transform="rotate()"/>'
    own_file(tmp_path, "logo.svg", f'<svg xmlns="http://www.w3.org/2000/svg">{shape}</svg>')
    (finding,) = report(tmp_path, without_records(lab={"logo": "logo.svg"}))
    assert finding.code == "report-resource" and "figures/logo.svg" in finding.message


@pytest.mark.parametrize("name", ["absent.png", "text.png", "text.svg", "../outside.png"])
def test_an_unusable_logo_is_left_out_with_a_warning(tmp_path, name):
    own_file(tmp_path, "text.png", "no picture")
    own_file(tmp_path, "text.svg", "no picture")
    Image.new("RGB", (9, 9)).save(tmp_path / "outside.png")
    (finding,) = report(tmp_path, without_records(lab={"logo": name}))
    assert finding.code == "report-logo" and name in " ".join(pages(tmp_path / "out"))
