"""The table of slider loads: both sharings in any phase, and no number cut off."""

from PySide6.QtWidgets import QApplication

from configurator.design import edit
from configurator.design.texts import Quantity
from configurator.design.units import METRIC
from configurator.gui.tables import TextTable
from configurator.gui.widgets import Combo
from configurator.output.tables import Table


def test_both_sharings_and_the_phase_leave_each_other_alone_and_fit(new_user):
    user = new_user((1280, 690))
    user.open_example("drilling-table")
    tab = user.tab("Slider loads")
    table = tab.table
    user.click("both sharings", (8, 10))
    assert table.horizontalHeader().length() <= table.viewport().width()
    phase = tab.phase.itemText(3)
    user.choose("table phase", phase)
    both = table.texts()
    assert tab.both.isChecked() and [line[1] for line in both[:2]] == ["catalogue, governs", "elastic"]
    assert not any(phase in line for line in both)
    user.click("both sharings", (8, 10))
    assert tab.phase.currentText() == phase and table.texts() == [line[:1] + line[2:] for line in both[::2]]
    user.click("both sharings", (8, 10))
    assert table.texts() == both
    user.choose("table phase", "Every phase")
    assert [line[:2] + line[3:] for line in table.texts() if line[2] == phase] == both

    # The second rows are what the table shows once the elastic sharing governs.
    user.document.sought.emit(("conditions", "sharing"))
    user.choose("conditions.sharing", "elastic")
    user.choose("table phase", phase)
    assert [line[2:] for line in table.texts()[::2]] == [line[2:] for line in both[1::2]]


def test_the_governing_slider_is_in_sight(new_user):
    user = new_user((1280, 690))
    user.open_example("drilling-table")
    user.window.files.start_from(edit.put(user.design, ("mass", 0, "at_mm"), (300.0, 300.0, 100.0)))
    tab = user.tab("Slider loads")
    table = tab.table
    user.click("both sharings", (8, 10))
    for phase in ("Every phase", tab.phase.itemText(3), "Each slider's worst phase"):
        table.scrollToTop()
        user.choose("table phase", phase)
        safeties = [float(line[-2].replace(",", "")) for line in table.texts()[::2]]
        least = [2 * n for n, safety in enumerate(safeties) if safety == min(safeties)]
        sight = table.viewport().rect()
        assert least[0] >= 6 and table.horizontalHeader().length() <= sight.width()
        assert any(all(sight.contains(table.visualItemRect(table.item(n + k, 0))) for k in (0, 1)) for n in least)


def test_no_digit_shows_of_a_number_that_the_edge_would_cut(styled, qtbot):
    table = TextTable("lives", "Lives")
    qtbot.addWidget(table)

    def picture(life_km, lacking_px):
        table.show_table(Table("", (("A long heading", ""), ("Life", "km")), [("A", Quantity(life_km, "km"))]), METRIC)
        table.resize(table.wanted_px - table.verticalScrollBar().sizeHint().width() - lacking_px, 120)
        table.show()
        QApplication.processEvents()
        return table.viewport().grab().toImage()

    assert picture(89_800, 0) != picture(12_800, 0)
    assert picture(89_800, 30) == picture(12_800, 30)
    table.close()


def test_a_phase_that_is_too_long_for_its_box_loses_whole_words(styled, qtbot):
    box = Combo()
    qtbot.addWidget(box)
    box.resize(box.fontMetrics().horizontalAdvance("Impact out, at 1,200") + 25, 26)

    def picture(label):
        box.offer([label], 0)
        return box.grab().toImage()

    assert picture("Impact out, at 1,200 mm") == picture("Impact out, at…") != picture("Impact out, at")
