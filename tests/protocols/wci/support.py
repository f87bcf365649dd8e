"""The heading of a WCI document: `Worked(title, source, tonnes, WCI)`, `result_of(source, **WCI)`."""

WCI = {"programme": "wci", "year": 2012, "province": "BC"}
