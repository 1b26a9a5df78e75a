from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from engine.files.samples import list_samples
from engine.model.tables.catalog import TABLES
from gui.shop.presets import PresetDialog
from tests.gui.driving import CTRL, click, click_cell, press, type_text, visit
from tests.shops import make_shop_file


def test_a_click_in_the_skills_grid_gives_and_takes_a_skill(window):
    file = make_shop_file(employees="Name, Skills \n Ana, Floor", skills="Skill \n Till \n Floor")
    window.document.open(file)
    view = visit(window, "skills", "grid").view
    click_cell(view, 0, 0)
    assert window.document.shop.people["Ana"].skills == ("Floor", "Till")
    click_cell(view, 0, 1)
    assert window.document.shop.people["Ana"].skills == ("Till",)


def test_a_setting_is_typed_into_its_form(window):
    field = visit(window, "settings").form.fields["Days"]
    for typed, days, is_bad in (("14", 14, False), ("many", 7, True)):
        click(field.editor)
        press(window, Qt.Key.Key_A, CTRL)
        type_text(window, f"{typed}\n")
        assert window.document.shop.settings.days == days
        assert field.editor.text() == typed and field.editor.property("bad") == is_bad


def test_an_unknown_setting_can_be_removed(window):
    window.document.open(make_shop_file().with_setting("Colour", "blue"))
    click(visit(window, "settings").remove_strays)
    assert not window.document.problems


def test_the_only_contract_takes_the_countrys_rules(window):
    window.document.open(make_shop_file(rules={"Rules": "Full time"}))
    dialog = PresetDialog(window.document, window)
    dialog.open()
    dialog.chooser.choice.setCurrentIndex(
        dialog.chooser.choice.findText("California", Qt.MatchFlag.MatchContains)
    )
    click(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok))
    assert window.document.shop.rules["Full time"].daily_overtime_after_hours == 8


def test_no_page_needs_more_than_a_small_laptop(window):
    window.open_sample(list_samples()[0])
    for key, page in window.pages.pages.items():
        for tab in page.tabs:
            visit(window, key, tab.key)
            least = window.minimumSizeHint()
            assert least.width() <= 1366 and least.height() <= 700, (key, tab.key)


def test_every_column_of_every_table_can_be_edited(window):
    for name, table in TABLES.items():
        tab = visit(window, window.pages.with_tab(name), name)
        if name == "shop":
            editable = set(tab.form.fields)
        else:
            tab.details.setChecked(True)
            shown = (c for n, c in enumerate(tab.sheet.columns) if not tab.view.isColumnHidden(n))
            editable = {column.header for column in shown} | set(tab.form.fields)
        assert editable == {column.header for column in table.columns}, name


def test_a_blank_cell_says_what_it_stands_for(window):
    window.document.open(make_shop_file(employees="Name, Weekly salary \n Ana, 500"))
    sheet = visit(window, "staff").sheet
    shown = {sheet.index(0, n).data() for n in range(sheet.columnCount())}
    assert {"Salary", "Any work", "No limit"} <= shown
