import io
import math
import struct
import zlib

import pytest
from pypdf import PdfReader
from pytest import approx

from configurator.cli import main
from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.units import METRIC, Units
from configurator.model.machine import evaluate_machine
from configurator.model.upkeep import interval_time
from configurator.output.opening import open_design
from configurator.output.report import report_pdf
from configurator.output.report.blocks import items
from configurator.output.report.blocks import words as block
from configurator.output.report.document import document
from configurator.output.report.logo import read_logo
from configurator.output.report.options import SECTIONS, USUAL, Options
from configurator.output.report.typesetting import typeset
from tests.helpers import ALL_EXAMPLES, CASES, UNLIKE_EXAMPLES, example, machine, pair, random_design

CALCULATOR = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": pow,
    "()": float,
    "cbrt": lambda a: a ** (1 / 3),
    "ln": math.log,
    "arctan": math.atan,
} | {"abs": abs, "min": min, "max": max, "sqrt": math.sqrt, "tan": math.tan}


def pages(found, **options):
    return [
        " ".join(page.extract_text().split())
        for page in PdfReader(io.BytesIO(report_pdf(found, Options(**options)))).pages
    ]


def lines_of(page):
    """Each text between header and footer: how far down it stands, 0 to 1, and if it is a heading."""
    found = []

    def visit(text, outer, inner, font, size):
        down = 1 - (inner[5] * outer[3] + outer[5] - 51) / (float(page.mediabox.height) - 102)
        if text.strip() and 0 < down <= 1.005:
            found.append((down, "Bold" in font["/BaseFont"] and round(size, 1) in (9.2, 12)))

    page.extract_text(visitor_text=visit)
    return sorted(found)


def assert_well_broken(pdf):
    for page in pdf.pages:
        down, is_heading = lines_of(page)[-1]
        assert down > 0.18 and not is_heading, page.page_number


def titled(**texts):
    design = example("guard-door").design
    for key, text in texts.items():
        design = edit.put(design, ("project", key), text)
    return evaluate_machine(design)


def read(number):
    return math.pi if number == "π" else float(number.rstrip("°").replace(",", "").replace("−", "-"))


def keyed_in(tree):
    return read(tree[1]) if tree[0] == "num" else CALCULATOR[tree[0]](*map(keyed_in, tree[1:]))


def largest(tree):
    return abs(keyed_in(tree)) if tree[0] not in ("+", "-", "()", "abs") else max(map(largest, tree[1:]))


@pytest.mark.parametrize(
    "source", [*ALL_EXAMPLES, *sorted(CASES.rglob("*.rail")), *range(5)], ids=lambda s: getattr(s, "stem", s)
)
def test_each_printed_formula_gives_its_printed_result_from_its_printed_numbers(source, monkeypatch):
    monkeypatch.setattr("configurator.output.report.summary.picture", lambda *_: {"kind": "page"})
    found = evaluate_machine(random_design(source)) if isinstance(source, int) else open_design(source).machine
    steps = [
        step
        for each in document(found, Options(sections=tuple(set(USUAL) - {"workshop"})))["blocks"]
        for step in each.get("steps", ())
        if len(step["forms"]) == 2
    ]
    assert len(steps) > 5
    for step in steps:
        numbers = step["forms"][1]
        assert keyed_in(numbers) == approx(read(step["value"].split()[0]), rel=3e-3, abs=1e-3 * largest(numbers)), step[
            "label"
        ]


def test_the_first_page_can_be_read_alone():
    found = machine(
        kg=900,
        motion={"stroke_mm": 600},
        project={"title": "Gate", "customer": "Works 2", "revision": "C", "date": "1 May"},
    )
    first = pages(found)[0]
    for words in (
        "Gate",
        "Works 2",
        "1 May",
        "Revision C",
        "PASSES",
        "Static safety 2.49 ≥ 2 81 %",
        "estimated stroke factor",
        "TLC-43-01200",
        "Page 1 of",
    ):
        assert words in first


@pytest.mark.parametrize("path", UNLIKE_EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.some(4)
def test_an_example_has_one_first_page_and_all_sections(path):
    pdf = PdfReader(io.BytesIO(report_pdf(open_design(path).machine, Options(paper="Letter"))))
    assert_well_broken(pdf)
    text = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert "Checked by" in text[0]
    assert "Order code" in text[0] and ("Inputs" in text[1][:200] or "STAGE 1 OF" in text[1][:200])
    for title in (
        "Drawings",
        "Slider loads",
        "Working",
        "Order sheet",
        "Mounting and upkeep",
        "Workshop drawing",
        "Lubrication",
        "catalogue 20",
    ):
        assert title in "".join(text)


@pytest.mark.parametrize("lines", range(48, 64, 2))
def test_wherever_the_page_breaks_no_heading_is_stranded_and_no_page_is_nearly_empty(lines, plain_document):
    filler = [block("text", "A line.")] * lines
    ending = [block("section", "Section"), block("small", "It introduces."), block("heading", "Heading")]
    ending += [items(["An item."] * 5), block("small", "The end.")]
    pdf = PdfReader(io.BytesIO(typeset(plain_document | {"blocks": filler + ending}, "")[0]))
    assert_well_broken(pdf)
    assert "Section" in pdf.pages[-1].extract_text()
    assert sum(is_heading for _, is_heading in lines_of(pdf.pages[-1])) == 2


@pytest.mark.parametrize("lines", [45, 46, 52, 53])
def test_a_long_table_leaves_three_rows_at_least_on_a_page(lines, plain_document):
    table = {"kind": "table", "heads": ["Head"], "rows": [["Row"]] * 11, "numeric": [False], "wide": [0]}
    filler = [block("text", "A line.")]
    blocks = [*filler * lines, block("heading", "Heading"), table, *filler * 30]
    pdf = PdfReader(io.BytesIO(typeset(plain_document | {"blocks": blocks}, "")[0]))
    counts = [page.extract_text().count("Row") for page in pdf.pages]
    assert sum(counts) == 11 and not {1, 2} & set(counts)


@pytest.mark.parametrize("months, told", [(600, "50 years"), (24, "2 years"), (18, "18 months")])
def test_a_long_interval_of_lubrication_is_told_in_years(months, told):
    assert METRIC.text(interval_time({"T": months})) == told


@pytest.fixture(scope="module")
def plain_document():
    return document(machine(), Options(sections=()))


def test_the_working_and_the_fitting_are_for_these_very_parts():
    text = "".join(pages(machine(pair(("TLV28", "CS28-080"), ("ULV28", "CS28-080")), motion={"stroke_mm": 4000})))
    # 8 m in 9 s for 40 h a week and 50 weeks a year is 533 km a month
    for words in (
        "M5 (DIN 7991, class 10.9) in every hole, at 6 Nm",
        "fixture AT28",
        "every 100 km, which at this duty is 0.187 months",
        "fig. 83",
    ):
        assert words in text


@pytest.mark.parametrize(
    "name", ["Łódź Ölçü Ærø", "Πύλη Ворота", "防护门 机械", "#emph[x] $a^2$ <b> \\ *c* @d", "Հայ ქარ"]
)
def test_names_print_as_typed(name):
    assert name.replace(" ", "") in pages(titled(title=name), sections=())[0].replace(" ", "")


def test_a_missing_glyph_never_stops_the_report():
    text = "".join(pages(titled(title="Door 🦄\x00\ue000\u202e\ufffe", notes="x" * 5000 + "\n\t\u0e01\u0301\ufe0f")))
    assert "Door □" in text and "U+1F984" in text


def test_pdf_a_3_with_fonts_and_the_design_inside(tmp_path):
    source = tmp_path / "door.rail"
    source.write_text("# mine\n" + (ALL_EXAMPLES[0].parent / "guard-door.rail").read_text())
    assert (
        main(
            [
                "report",
                str(source),
                "-o",
                str(tmp_path / "door.pdf"),
                "--paper",
                "letter",
                "--sections",
                "all",
                "--compare",
                str(source),
            ]
        )
        == 0
    )
    reader = PdfReader(tmp_path / "door.pdf")
    assert b"<pdfaid:part>3</pdfaid:part>" in reader.xmp_metadata.stream.get_data()
    assert (reader.pages[0].mediabox.width, reader.pages[0].mediabox.height) == (612, 792)
    for font in reader.pages[0]["/Resources"]["/Font"].values():
        assert any(key.startswith("/FontFile") for key in font["/DescendantFonts"][0]["/FontDescriptor"])
    text = "".join(page.extract_text() for page in reader.pages)
    assert {key for key, title in SECTIONS.items() if str(title) not in text} <= {"displacement", "motor"}  # of a door
    back = open_design(tmp_path / "door.pdf")
    assert back.machine.design == open_design(source).machine.design and back.text.startswith("# mine")
    assert main(["check", str(tmp_path / "door.pdf")]) == 0


def test_a_pdf_without_a_design(tmp_path):
    (tmp_path / "cut.pdf").write_bytes(report_pdf(machine(), Options(sections=()))[:900])
    with pytest.raises(DesignError, match=r"cut\.pdf"):
        open_design(tmp_path / "cut.pdf")


def test_inches():
    text = "".join(pages(titled(), units=Units(inches=True), sections=("inputs",)))
    assert "47.24 in" in text and "68 °F" in text and "12,427 mi" in text and "°C" not in text


def test_the_logo_is_on_the_first_page_and_a_broken_one_is_refused(tmp_path):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    png = (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 1, 8, 0, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress(b"\0ab"))
        + chunk(b"IEND", b"")
    )
    (tmp_path / "logo.png").write_bytes(png)
    pdfs = [report_pdf(machine(), Options(sections=(), logo=logo)) for logo in (b"", read_logo(tmp_path / "logo.png"))]
    assert (
        pdfs[1].replace(b" ", b"").count(b"/Subtype/Image") == pdfs[0].replace(b" ", b"").count(b"/Subtype/Image") + 1
    )
    (tmp_path / "logo.png").write_bytes(png[:30])
    with pytest.raises(DesignError, match="no PNG or JPEG"):
        read_logo(tmp_path / "logo.png")


def test_the_inputs_give_the_static_safety_that_was_not_typed():
    assert "Requirements Static safety 2 " in " ".join(pages(machine(), sections=("inputs",))[1].split())


def test_the_comparison_has_no_copy_of_the_design_and_no_row_that_none_states():
    balls = ("L1016.35", "L1016.UL35-XL")
    present = machine(pair(balls, balls))
    weighed = machine(pair(balls, balls, rail_mass_kg_m=9))

    def comparison(**variants):
        return " ".join(pages(present, compared=tuple(variants.items()), sections=("comparison",))[1:])

    text = comparison(Rollers=machine(), Copy=present)
    assert "Copy is the same as this design." in text and text.count("Copy") == 1
    assert "≠ Guide 1: slider" in text
    assert not any(row in text for row in ("a or B", "pieces", "rail mass", "clamps"))
    assert "Guide 1: rail mass 9 kg/m ≈" in comparison(Weighed=weighed)


def test_a_drawing_holds_its_caption():
    content = document(machine(), Options(sections=("drawings",)))["blocks"]
    assert content[-2]["kind"] == "drawing" and content[-2]["caption"].startswith("Guides and places are to one scale")
    assert "Guides and places are to one scale" in pages(machine(), sections=("drawings",))[-1]
