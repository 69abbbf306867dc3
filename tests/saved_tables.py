"""Writers that save one table of cells in each kind of file. A cell is text, a number or empty."""

import csv
import io


def as_csv(rows, delimiter=",", line_end="\n", encoding="utf-8", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, quoting=quoting).writerows(rows)
    return text.getvalue().encode(encoding)


def _saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def as_xlsx(sheets, change=lambda book: None):
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    change(book)
    return _saved(book)


def as_xls(sheets):
    from xlwt import Workbook

    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for position, cell in enumerate(row):
                sheet.write(line, position, cell)
    return _saved(book)


def as_ods(sheets):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow
    from odf.text import P

    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        table = Table(name=name)
        for row in rows:
            line = TableRow()
            for value in row or [""]:
                if isinstance(value, str):
                    cell = TableCell(valuetype="string") if value else TableCell()
                else:
                    cell = TableCell(valuetype="float", value=value)
                if value != "":
                    cell.addElement(P(text=str(value)))
                line.addElement(cell)
            table.addElement(line)
        book.spreadsheet.addElement(table)
    return _saved(book)


WORKBOOKS = {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods}
