"""Writes cells by type, so that a user's text can never become a formula, a link or a number."""

from collections.abc import Collection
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
TITLE_HEIGHT = 24
LEFT = {"align": "left", "indent": 1}
HEADING = {"bold": True, "text_wrap": True, "bg_color": "#E5F1F4", "bottom": 1}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#12343F"},
    "section": {"bold": True, "font_size": 12, "font_color": "#12343F"},
    "heading": HEADING | {"align": "center"},
    "heading of figures": HEADING | {"align": "right"},
    "heading of text": HEADING | LEFT,
    "text": LEFT,
    "part": LEFT | {"indent": 3},
    "strong": LEFT | {"bold": True},
    "link": LEFT | {"font_color": "#0B5F73", "underline": 1},
    "key": LEFT | {"font_color": "#4D5F66"},
    "quiet": {"font_color": "#4D5F66"},
    "result": {"bold": True},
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


@dataclass(frozen=True)
class Words:
    """Text in a style of its own, and the place in this workbook that it leads to, if any."""

    words: object
    style: str = "text"
    leads_to: str = ""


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
        sheet.set_footer("&L&A&R&P / &N")
        sheet.fit_to_pages(1, 0)
        return sheet

    def headings(self, sheet: Any, row: int, titles: list[Any], of_text: Collection[int] = (0,)) -> None:
        """Each is aligned as its column is: to the left for those `of_text`, and to the right above figures."""
        # Rows written in one pass do not grow by themselves to fit wrapped text.
        lines = max(len(self.say(title)) // LETTERS_A_LINE + 1 for title in titles[1:])
        sheet.set_row(row, LINE_HEIGHT * min(lines, MOST_LINES))
        cells = [
            Words(title, "heading of text" if at in of_text else "heading of figures")
            for at, title in enumerate(titles)
        ]
        self.row(sheet, row, cells)

    def flag_differences(self, sheet: Any, first: int, last: int, column: int) -> None:
        red = self.book.add_format({"bold": True, "font_color": "#B02418", "bg_color": "#FCEFED"})
        sheet.conditional_format(
            first, column, last, column, {"type": "cell", "criteria": "!=", "value": 0, "format": red}
        )

    def row(self, sheet: Any, row: int, cells: list[Any], style: str = "text") -> None:
        if style == "title":
            sheet.set_row(row, TITLE_HEIGHT)
        for column, cell in enumerate(cells):
            if isinstance(cell, Formula):
                # With no cached value, what the reader sees is always their own software's result.
                sheet.write_formula(row, column, f"={cell.text}", self.styles[cell.style], "")
            elif isinstance(cell, Number):
                if not cell.value.is_nan():
                    sheet.write_number(row, column, cell.value, self.styles[cell.style])
            elif isinstance(cell, Words):
                if cell.leads_to:
                    sheet.write_url(row, column, f"internal:{cell.leads_to}")
                sheet.write_string(row, column, inert(self.say(cell.words)), self.styles[cell.style])
            elif cell is not None:
                sheet.write_string(row, column, inert(self.say(cell)), self.styles[style])


def inert(text: str) -> str:
    # XlsxWriter takes a string between <r> and </r> for rich-text markup, and would not escape it.
    text = text[:LONGEST_TEXT].encode(errors="replace").decode()
    return f" {text}" if text.startswith("<r>") else text


def elsewhere(sheet: Any, row: int, column: int) -> str:
    return f"{quote_sheetname(sheet.name)}!{xl_rowcol_to_cell(row, column)}"
