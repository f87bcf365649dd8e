"""The WCI text, as the WCI programme cites it. Québec cites the same declarations as stand-ins."""

from pathlib import Path

from protocols.engine import Instrument, Text

TABLES = Path(__file__).parent / "tables"

WCI = Instrument(Text("WCI Essential Requirements (2010)", "Exigences essentielles de la WCI (2010)"))
