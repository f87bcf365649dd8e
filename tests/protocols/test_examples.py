import json
from pathlib import Path

import pytest

from protocols.commands.equation import answer
from protocols.programmes import calculate

EXAMPLES = Path(__file__).parent / "examples"
EQUATIONS = [case for file in sorted(EXAMPLES.glob("equations/*.json")) for case in json.loads(file.read_text())]


@pytest.mark.parametrize("case", EQUATIONS, ids=lambda case: f"{case['programme']} {case['equation']} {case['year']}")
def test_an_equation_gives_its_worked_value(case):
    found = answer(case, "en")
    assert "error" not in found
    assert float(found["value"]) == pytest.approx(case["value"], rel=1e-8, abs=1e-13)


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("reports/*.json")), ids=lambda file: file.stem)
def test_a_report_gives_its_worked_totals_or_refusal(file):
    case = json.loads(file.read_text())
    result = calculate(case["document"])
    for path, expected in case.get("expect", {}).items():
        found = result
        for step in path.split("."):
            found = found[int(step) if isinstance(found, list) else step]
        assert found is expected if isinstance(expected, bool) else float(found) == pytest.approx(expected, rel=1e-8), (
            path
        )
    errors = {each["code"] for each in result["findings"] if each["level"] == "error"}
    assert errors == {code for level, code in case.get("findings", []) if level == "error"}
