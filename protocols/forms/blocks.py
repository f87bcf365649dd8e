"""Long lists, pasted as a block of tab-separated lines instead of cell by cell."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from protocols.engine.layout import Level
from protocols.engine.reading import MOST_ROWS, TOO_MANY_ROWS
from protocols.engine.text import Text

MOST_GRID_ROWS = 400
WRONG_WIDTH = Text(
    "Line {line} has {found} columns. Paste these, in this order, with or without the first: {columns}.",
    "La ligne {line} compte {found} colonnes. Collez celles-ci, dans cet ordre, avec ou sans la première : {columns}.",
)


class UnreadableBlock(Exception):
    def __init__(self, reason: Text) -> None:
        self.reason = reason


def is_block(level: Level, row_count: int) -> bool:
    is_long = level.rows is not None and level.rows.is_long
    return not level.children and (is_long or row_count > MOST_GRID_ROWS)


def value_columns(level: Level) -> list[str]:
    return [*level.choices, *level.fields, *level.notes]


def write_block(rows: Sequence[Mapping[str, str]], label_key: str, columns: Sequence[str]) -> str:
    keys = [label_key, *columns] if any(row.get(label_key) for row in rows) else columns
    return "\n".join("\t".join(row.get(key, "") for key in keys) for row in rows)


def read_block(text: str, label_key: str, columns: Sequence[str]) -> list[dict[str, Any]]:
    lines = text.rstrip("\r\n").splitlines()
    if len(lines) > MOST_ROWS:
        raise UnreadableBlock(TOO_MANY_ROWS.format(count=Decimal(len(lines)), most=Decimal(MOST_ROWS)))
    table = [[cell.strip() for cell in line.split("\t" if "\t" in text else ";")] for line in lines]
    keys = [label_key, *columns] if any(len(cells) > len(columns) for cells in table) else list(columns)
    for number, cells in enumerate(table, 1):
        # A short line could be missing any of its cells, which would shift the others.
        if len(cells) != len(keys) and any(cells):
            expected = ", ".join([label_key, *columns])
            raise UnreadableBlock(WRONG_WIDTH.format(line=number, found=len(cells), columns=expected))
    if table and table[0][-len(columns) :] == list(columns):
        table.pop(0)
    return [dict(zip(keys, cells, strict=False)) for cells in table]
