"""With a made-up language, in which every letter that goes through gettext becomes Cyrillic."""

import gettext
import io
import re
import string

import ezdxf
import openpyxl
import pytest
from pypdf import PdfReader

import configurator
from configurator.cli import main
from configurator.design import edit, texts
from configurator.design.units import METRIC, Units
from configurator.locations import EXAMPLES
from configurator.model.machine import evaluate_machine
from configurator.ordering.parts_list import parts_list
from configurator.output.examples import new_from
from configurator.output.export import exported
from configurator.output.opening import open_design
from configurator.output.report import report_pdf
from configurator.output.report.options import Options
from configurator.output.studies import comparison_table
from tests import made_up
from tests.helpers import machine

LETTERS = str.maketrans(string.ascii_letters, 2 * "абвгдежзийклмнопрстуфхцчшщ")
MADE_UP = Units(language="xx")


class MadeUp(gettext.NullTranslations):
    def gettext(self, message):
        return "".join(part if part[:1] == "{" else part.translate(LETTERS) for part in re.split(r"(\{\w*\})", message))

    def ngettext(self, singular, plural, count):
        return self.gettext(plural)


class AllAlike(gettext.NullTranslations):
    def gettext(self, message):
        return "[one]: very long word for everything there is"


def speak(monkeypatch, language):
    monkeypatch.setattr(texts, "translations", lambda name: language if name == "xx" else gettext.NullTranslations())


def english(text):
    """Longer words only: order codes and symbols stay as they are."""
    return set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", text))


def test_the_fixed_words_of_the_report_are_translated(monkeypatch):
    speak(monkeypatch, MadeUp())
    pdf = report_pdf(machine(), Options(units=MADE_UP, sections=("inputs", "drawings", "order")))
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    assert "Page 2 of".translate(LETTERS) in text
    assert not english(text) & {"Page", "Customer", "Verdict", "Utilisation", "Side", "Inputs", "always", "derived"}


def test_the_drilling_patterns_have_no_english_left(monkeypatch):
    speak(monkeypatch, MadeUp())
    drawing = ezdxf.read(io.StringIO(exported(machine(), "dxf", language="xx").decode()))
    notes = " ".join(note.dxf.text for note in drawing.modelspace().query("TEXT"))
    assert "thread".translate(LETTERS) in notes
    assert english(notes) == set()


@pytest.mark.parametrize("name", ["guard-door", "gantry-x-z"])
def test_no_row_or_sheet_is_lost_when_labels_read_alike(name, monkeypatch):
    speak(monkeypatch, AllAlike())
    found = open_design(EXAMPLES / f"{name}.rail").machine
    rows = [len(comparison_table([("A", found)], units).rows) for units in (METRIC, MADE_UP)]
    books = [openpyxl.load_workbook(io.BytesIO(exported(found, "xlsx", language=each))) for each in ("en", "xx")]
    assert rows[0] == rows[1] > 20
    assert len(books[0].sheetnames) == len(books[1].sheetnames) > 5


def test_the_stages_of_a_german_report_have_room_for_their_guides_beside_a_long_name():
    design = edit.put(
        configurator.load(EXAMPLES / "gantry-2x-y.rail"), ("gantry", "first_stage"), "Lange Achse unten links"
    )
    pdf = report_pdf(evaluate_machine(design), Options(units=Units(language="de")))
    assert re.search(r"A\d+ \+ A\d+ [\d.]+ ", PdfReader(io.BytesIO(pdf)).pages[0].extract_text())


def test_a_report_in_the_long_language_has_no_english(monkeypatch):
    made_up.install(monkeypatch)
    monkeypatch.setattr(texts, "_window_language", [made_up.CODE])
    found = new_from(configurator.load(EXAMPLES / "indexing-table.rail")).machine
    pdf = report_pdf(found, Options(units=MADE_UP))
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    codes = {word for finding in found.findings for word in finding.code.split("-")}
    assert made_up.made_up("Working") in text
    assert made_up.english(text) - codes <= made_up.SYMBOLS


def test_a_german_report_has_its_language_numbers_and_date_and_the_same_design(tmp_path, capsys):
    door = str(EXAMPLES / "guard-door.rail")
    assert main(["report", door, "-o", str(tmp_path / "a.pdf"), "--language", "de", "--sections", "inputs"]) == 0
    assert capsys.readouterr().out.endswith("written; the design passes\n")
    reader = PdfReader(tmp_path / "a.pdf")
    text = " ".join(" ".join(page.extract_text() for page in reader.pages).split())
    assert reader.trailer["/Root"]["/Lang"] == "de"
    assert "Hub 1.200 mm" in text and "0,35 m/s" in text and re.search(r"\d\d\.\d\d\.20\d\d", text)
    assert configurator.load(tmp_path / "a.pdf") == configurator.load(door)


def test_exports_keep_their_codes_and_layers(tmp_path):
    design = configurator.load(EXAMPLES / "guard-door.rail")
    for language in ("en", "it"):
        for kind in ("csv", "dxf"):
            configurator.export(design, tmp_path / f"{language}.{kind}", language=language)
    italian = (tmp_path / "it.csv").read_text("utf-8-sig")
    assert ";0,35;" in italian and "Corsa" in italian
    codes = [line.code for line in parts_list(evaluate_machine(design).stages[0]) if line.code]
    assert codes and all(code in italian for code in codes)
    layers = [[each.dxf.name for each in ezdxf.readfile(tmp_path / f"{name}.dxf").layers] for name in ("en", "it")]
    assert layers[0] == layers[1]


@pytest.mark.parametrize(("command", "name"), [("report", "a.pdf"), ("export", "a.dxf")])
def test_an_unknown_language_is_refused(command, name, tmp_path, capsys):
    door = EXAMPLES / "guard-door.rail"
    assert main([command, str(door), "-o", str(tmp_path / name), "--language", "fr"]) == 2
    assert 'language: must be one of the languages en, de, it, not "fr"' in capsys.readouterr().err
    with pytest.raises(configurator.DesignError, match="language"):
        getattr(configurator, command)(configurator.load(door), tmp_path / name, language=None)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("language", ["de", "it"])
@pytest.mark.parametrize("name", ["indexing-table", "robot-track", "gantry-x-z"])
def test_an_example_with_translated_names_is_the_same_machine(name, language, monkeypatch):
    example = configurator.load(EXAMPLES / f"{name}.rail")
    english = new_from(example).machine
    monkeypatch.setattr(texts, "_window_language", [language])
    foreign = new_from(example).machine
    assert foreign.design != english.design
    assert [(each.static_safety, each.life_km) for each in foreign.stages] == [
        (each.static_safety, each.life_km) for each in english.stages
    ]
