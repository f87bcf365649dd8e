"""Writes cells by type, so that a user's text can never become a formula, a link or a number."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from protocols.engine.text import Text, say
from protocols.typography import chemistry

LONGEST_TEXT = 32_000
LETTERS_A_LINE, LINE_HEIGHT, MOST_LINES = 15, 15, 8
TONNES = "#,##0.000"
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#12343F"},
    "section": {"bold": True, "font_size": 12, "font_color": "#12343F"},
    "heading": {"bold": True, "text_wrap": True, "bg_color": "#E5F1F4", "bottom": 1, "align": "center"},
    "text": {"indent": 1},
    "quiet": {"font_color": "#4D5F66"},
    "reading": {"font_color": "#0000C0"},
    "factor": {"font_color": "#14633C"},
    "replaced": {"font_color": "#7A4D00", "bg_color": "#FFF5DC"},
    "formula": {},
    "tonnes": {"num_format": TONNES},
    "total": {"num_format": "#,##0", "bold": True},
}


@dataclass(frozen=True)
class Formula:
    text: str
    style: str = "formula"


@dataclass(frozen=True)
class Number:
    value: Decimal
    style: str = "formula"


class Pen:
    def __init__(self, book: Workbook, language: str) -> None:
        self.book, self.language = book, language
        self.styles = {name: book.add_format({"valign": "top"} | style) for name, style in STYLES.items()}

    def say(self, words: object) -> str:
        return words if isinstance(words, str) else chemistry(say(words, self.language))

    def sheet(self, name: Text | str, widths: list[int]) -> Any:
        sheet = self.book.add_worksheet(self.say(name))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def row(self, sheet: Any, row: int, cells: list[Any], style: str = "text") -> None:
        if style == "heading":
            # Rows written in one pass do not grow by themselves to fit wrapped text.
            lines = max(len(self.say(cell)) // LETTERS_A_LINE + 1 for cell in cells[1:])
            sheet.set_row(row, LINE_HEIGHT * min(lines, MOST_LINES))
        for column, cell in enumerate(cells):
            if isinstance(cell, Formula):
                # With no cached value, what the reader sees is always their own software's result.
                sheet.write_formula(row, column, f"={cell.text}", self.styles[cell.style], "")
            elif isinstance(cell, Number):
                if not cell.value.is_nan():
                    sheet.write_number(row, column, cell.value, self.styles[cell.style])
            elif cell is not None:
                sheet.write_string(row, column, inert(self.say(cell)), self.styles[style])


def inert(text: str) -> str:
    # XlsxWriter takes a string between <r> and </r> for rich-text markup, and would not escape it.
    text = text[:LONGEST_TEXT].encode(errors="replace").decode()
    return f" {text}" if text.startswith("<r>") else text


def elsewhere(sheet: Any, row: int, column: int) -> str:
    return f"{quote_sheetname(sheet.name)}!{xl_rowcol_to_cell(row, column)}"
