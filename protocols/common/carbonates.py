"""The factors of carbonates (WCI.180), and glass furnaces (WCI.140)."""

from protocols.common.texts import TABLES, WCI
from protocols.engine import (
    CO2,
    FRACTION,
    Cell,
    Equation,
    Factor,
    Quantity,
    RowChoice,
    Rows,
    Sample,
    Sum,
    Symbol,
    Table,
    Text,
)

# The three rows of Table 140-1 are among these, with the same values.
FACTORS = Table(
    "180-1",
    Text("CO2 factors of carbonates", "Facteurs de CO2 des carbonates"),
    TABLES / "180-1.csv",
    {"EF": "t/t"},
    {2010: WCI.printed(Text("Table 180-1", "tableau 180-1"))},
)
EF = Symbol("EF", Text("CO2 factor of the carbonate", "Facteur de CO2 du carbonate"), "t/t")
F = Sample("F", Text("Calcination fraction", "Taux de calcination"), FRACTION, default="1.0", usual=("0.5", "1"))


def factor_from(table: Table) -> Factor:
    cell = Cell(table, RowChoice("carbonate", Text("Carbonate", "Carbonate"), table), "EF")
    return Factor(EF.symbol, EF.label, EF.unit, cell, positive=True, limits=("0", "1"), usual=("0.15", "0.65"))


MATERIALS = Rows("materials", Text("Carbonate-based raw materials", "Matières premières carbonatées"))
FURNACES = Rows("furnaces", Text("Glass melting furnaces", "Fours de fusion du verre"))
M = Quantity("M", Text("Quantity charged in the year", "Quantité enfournée dans l’année"), "t", usual=("0", "500000"))
MF = Sample("MF", Text("Carbonate content", "Teneur en carbonate"), FRACTION, default="1.0")

EQ_140_1 = Equation(
    "140-1",
    "E_CO2",
    Text("Process CO2 of the furnace", "CO2 de procédé du four"),
    "t",
    Sum(MATERIALS, M * MF * EF * F),
    WCI.printed("WCI.143(b)(2)(iv)"),
)
EQ_140_2 = Equation(
    "140-2",
    CO2,
    Text("Process CO2 of all furnaces", "CO2 de procédé de tous les fours"),
    "t",
    Sum(FURNACES, Symbol(EQ_140_1.symbol, EQ_140_1.label, "t")),
    WCI.printed("WCI.143(b)(2)(v)"),
)
