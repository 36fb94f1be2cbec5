import codecs
import zipfile

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solgen.classroom import tables
from solgen.classroom.tables import heading_key, read_table
from solgen.errors import InputError

ROWS = [("007", "Brontë, Anne"), ("008", "Ødegård")]


def score(cells):
    return len({heading_key(cell) for cell in cells} & {"id", "name"})


def read(tmp_path, data):
    path = tmp_path / "table.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_table(path, score)


def cells(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize("separator", ",;\t|:")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_usual_separator_and_encoding(tmp_path, separator, encoding):
    text = 'id#name\r\n007#"Brontë, Anne"\r\n008#Ødegård\r\n'.replace("#", separator)
    table = read(tmp_path, text.encode(encoding))
    assert cells(table) == ROWS
    assert bool(table.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize("top", ["sep=;\n", '"sep=;"\n', "Statics, group 2, spring\n", "ID;CE 203\n"])
def test_lines_above_the_headings_are_skipped_but_counted(tmp_path, top):
    table = read(tmp_path, codecs.BOM_UTF8 + f"{top}\n ID ;Name\n007;Brontë, Anne\n;\n008;Ødegård".encode())
    assert cells(table) == ROWS
    assert [row.line for row in table.rows] == [4, 6]


def test_a_declared_separator_is_obeyed(tmp_path):
    assert cells(read(tmp_path, "sep=~\nid~name\n007~Brontë, Anne\n008~Ødegård\n")) == ROWS


def test_cells_are_unwrapped_and_tidied(tmp_path):
    text = 'id,name\n"=""007""","Bronte\u0308,\n Anne"\nID,Name\n\'008,\u200bØdegård\xa0\n'
    text += "9,'=1+1\n10,'t Hooft\n"
    assert cells(read(tmp_path, text)) == [*ROWS, ("9", "=1+1"), ("10", "'t Hooft")]


def test_an_open_quotation_mark_does_not_swallow_rows(tmp_path):
    with pytest.raises(InputError, match=r"table.csv:3: A quotation mark"):
        read(tmp_path, 'id,name\n1,Ann\n2,"Bob\n3,Cy\n4,"Di"\n')


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Class")
    for row in (["Statics"], [], ["ID", "Name"], [7, "Brontë, Anne"], ["008", "Ødegård"], [9.0, 2.5]):
        sheet.append(row)
    sheet["A4"].number_format = "000"
    book.create_sheet("Last year").append(["ID", "Name"])
    book.save(tmp_path / "class.xlsx")
    table = read_table(tmp_path / "class.xlsx", score)
    assert cells(table) == [*ROWS, ("9", "2.5")]
    assert table.rows[0].line == 4
    assert "not “Last year”" in table.warnings[0].cause


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old Excel"),
        (b"PK\x03\x04 cut short", "not an Excel workbook"),
    ],
)
def test_what_is_no_table_is_refused(tmp_path, data, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, data)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_table(tmp_path / "nothing.csv", score)


def test_a_workbook_is_limited_by_its_unpacked_size(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MAX_TABLE_BYTES", 10_000)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 20_000)
    with pytest.raises(InputError, match="larger than"):
        read_table(tmp_path / "big.xlsx", score)


@settings(max_examples=100, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.binary(max_size=40) | st.lists(st.sampled_from(["sep=", "id", *"\",;\n\r\t ='x"])).map("".join))
def test_any_file_gives_a_table_or_our_error(tmp_path, data):
    try:
        assert read(tmp_path, data).headings.cells
    except InputError as error:
        assert error.mistakes[0].place.file.endswith("table.csv")
