from dataclasses import replace

import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtWidgets import QApplication, QListWidget

from engine.model.tables.catalog import TABLES
from gui.tables import TableEditor
from gui.tables.model import PROBLEM
from tests.gui.driving import (
    CTRL,
    SHIFT,
    answer,
    click,
    click_cell,
    paste,
    press,
    type_text,
    visible,
    visit,
)  # fmt: skip
from tests.shops import make_schedule, make_shift, make_shop_file

Key = Qt.Key


@pytest.fixture
def staff(window):
    file = make_shop_file(
        employees="Name|Hourly rate|Skills \n Ana|12|Till \n Ben|9|Till, Floor \n Cy|100|Floor",
        skills="Skill \n Till \n Floor",
        availability="Employee, Day \n Ana, Mon \n Ben, Tue",
    )
    shifts = make_schedule(make_shift("09:00-13:00 Till"))
    window.document.open(replace(file, schedule=shifts, published=shifts))
    return visit(window, "staff")


def cells(window, table, header):
    return [row.get(header, "") for row in window.document.rows(table)]


def test_enter_returns_to_the_column_where_tabbing_began(window):
    visit(window, "staff")
    type_text(window, "Ana\t007\t12\nBen\n")
    assert window.document.rows("employees") == (
        {"Name": "Ana", "Payroll ID": "007", "Hourly rate": "12"},
        {"Name": "Ben"},
    )


def test_names_are_completed_and_times_are_tidied(window, staff):
    click_cell(visit(window, "availability", "availability").view, 2, 0)
    type_text(window, "c\tfriday\t9am\t1730\tp\n")
    assert window.document.rows("availability")[-1] == {
        "Employee": "Cy", "Day": "Fri", "From": "09:00", "To": "17:30", "Kind": "Prefers off",
    }  # fmt: skip


def test_a_bad_cell_keeps_its_text_and_says_why(window, staff):
    click_cell(staff.view, 1, 2)
    type_text(window, "lots\n")
    index = staff.sheet.index(1, 2)
    assert index.data() == "lots" and "not a number" in index.data(PROBLEM)
    window.show_page("settings")
    click(window.banner.button)
    assert window.pages.current == "staff" and staff.view.currentIndex() == index
    press(window, Key.Key_Z, CTRL)
    assert index.data() == "9.00" and not window.banner.isVisible()


def test_a_pasted_block_adds_rows_in_one_undo_step(window, staff):
    click_cell(staff.view, 3, 0)
    paste(window, 'Di\t01\t£11.50\t"Till, Floor"\r\nEd\t02\t10\t\r\n')
    assert window.document.shop.people["Di"].skills == ("Till", "Floor")
    assert cells(window, "employees", "Payroll ID")[3:] == ["01", "02"]
    assert window.document.undo_stack.count() == 1


def test_pasted_headers_choose_the_columns_and_the_rest_is_named(window):
    editor = visit(window, "staff")
    paste(window, "Wage\tShoe size\tEmployee\n11\t42\tDi\n")
    assert window.document.rows("employees") == ({"Hourly rate": "11", "Name": "Di"},)
    assert "Shoe size" in editor.note.text()


def test_a_copied_formula_stays_text_and_pastes_back_as_it_was(window, staff):
    type_text(window, "=1+1\n")
    click_cell(staff.view, 0, 0)
    click_cell(staff.view, 0, 2, SHIFT)
    press(window, Key.Key_C, CTRL)
    assert QApplication.clipboard().text() == "'=1+1\t\t12\n"
    click_cell(staff.view, 3, 0)
    press(window, Key.Key_V, CTRL)
    assert cells(window, "employees", "Name")[3] == "=1+1"


def test_fill_down_copies_the_top_cell(window, staff):
    click_cell(staff.view, 0, 2)
    click_cell(staff.view, 2, 2, SHIFT)
    press(window, Key.Key_D, CTRL)
    assert cells(window, "employees", "Hourly rate") == ["12"] * 3


def test_edits_reach_the_right_row_when_sorted_and_filtered(window, staff):
    header = staff.view.horizontalHeader()
    click(header.viewport(), QPoint(header.sectionViewportPosition(2) + 20, 8))
    assert [staff.sheet.index(n, 0).data() for n in range(3)] == ["Ben", "Ana", "Cy"]
    staff.filter.setText("floor")
    click_cell(staff.view, 1, 2)
    type_text(window, "15\n")
    assert cells(window, "employees", "Hourly rate") == ["12", "9", "15"]


def test_renaming_a_person_carries_through_tables_and_schedules(window, staff):
    type_text(window, "Anna\n")
    file = window.document.file
    assert cells(window, "availability", "Employee") == ["Anna", "Ben"]
    assert file.schedule.of("Anna") and file.published.of("Anna")


@pytest.mark.parametrize("slip", ["", "Ben"])
def test_a_name_that_is_cleared_or_doubled_on_the_way_still_carries(window, staff, slip):
    press(window, Key.Key_Delete)
    for name in (slip, "Anna"):
        click_cell(staff.view, 0, 0)
        type_text(window, f"{name}\n")
    assert cells(window, "availability", "Employee") == ["Anna", "Ben"]


def test_renaming_a_skill_carries_into_lists_and_stints(window, staff):
    visit(window, "skills")
    type_text(window, "Cash\n")
    assert cells(window, "employees", "Skills") == ["Cash", "Cash, Floor", "Floor"]
    assert window.document.schedule.shifts[0].parts[0].activity == "Cash"
    assert not window.document.problems


def test_deleting_a_person_says_what_else_goes(window, staff):
    click(staff.view.verticalHeader().viewport(), QPoint(5, 8))
    press(window, Key.Key_Delete)
    said = answer(window, "Delete")
    assert "Availability: 1" in said and "Shifts removed, past weeks included: 1" in said
    assert cells(window, "availability", "Employee") == ["Ben"]
    assert not window.document.schedule.shifts


def test_the_first_listed_skill_keeps_those_that_were_implied(window):
    window.document.open(make_shop_file(skills=[]))
    visit(window, "skills")
    type_text(window, "Floor\n")
    assert set(window.document.shop.skills) == {"Floor", "Till"}


def test_an_unknown_skill_is_added_with_one_click(window, staff):
    click_cell(staff.view, 0, 3)
    type_text(window, "Till, Bar\n")
    click_cell(staff.view, 0, 3)
    click(staff.mend)
    assert "Bar" in window.document.shop.skills and not window.document.problems


def test_the_skill_picker_ticks_several(window, staff):
    click_cell(staff.view, 0, 3)
    press(window, Key.Key_Down, Qt.KeyboardModifier.AltModifier)
    (picker,) = visible(staff, QListWidget)
    click(picker.viewport(), picker.visualItemRect(picker.item(1)).center())
    press(picker.window(), Key.Key_Return)
    assert cells(window, "employees", "Skills")[0] == "Till, Floor"


def test_rare_columns_are_edited_in_the_form_for_the_chosen_row(window, staff):
    staff.details.setChecked(True)
    click_cell(staff.view, 1, 0)
    click(staff.form.fields["Weekly salary"].editor)
    type_text(window, "500")
    click_cell(staff.view, 2, 0)
    assert cells(window, "employees", "Weekly salary") == ["", "500", ""]


def test_the_locale_decides_what_a_typed_date_and_number_mean(window, staff):
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        visit(window, "availability", "leave")
        paste(window, "Ana\t03.04.2027\t4.4.27\t7,5")
    finally:
        QLocale.setDefault(before)
    assert list(window.document.rows("leave")[0].values()) == [
        "Ana",
        "2027-04-03",
        "2027-04-04",
        "7.5",
    ]


def test_every_column_of_every_table_is_in_the_grid_or_the_form(window, qtbot):
    for name in set(TABLES) - {"shop"}:
        editor = TableEditor(window.document, name)
        qtbot.addWidget(editor)
        editor.details.setChecked(True)
        columns = enumerate(editor.sheet.columns)
        in_grid = {column.header for n, column in columns if not editor.view.isColumnHidden(n)}
        assert in_grid | set(editor.form.fields) == {c.header for c in TABLES[name].columns}
