import json
import os
import subprocess
import sys

import pytest
from django.conf import settings

from protocols.commands import calculate, equation
from tests.protocols.support import document

BOILER = {
    "name": "Chaudière",
    "method": "QC.1.3.1",
    "fuel": "natural_gas",
    "use": "industrial",
    "inputs": {"Fuel": 8437.6},
}


@pytest.fixture
def file(tmp_path):
    def write(content, encoding="utf-8"):
        text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False)
        (tmp_path / "file.json").write_text(text, encoding=encoding)
        return str(tmp_path / "file.json")

    return write


def test_calculate_needs_no_database_and_makes_no_file(file, tmp_path):
    environment = os.environ | {"DATABASE_URL": f"sqlite:///{tmp_path}/none/db", "DECLARA_DATA": str(tmp_path / "none")}
    command = [sys.executable, settings.BASE_DIR / "manage.py", "calculate", file(document(BOILER)), "--format", "json"]
    done = subprocess.run(command, capture_output=True, check=True, env=environment)
    assert json.loads(done.stdout)["totals"]["gases"]["CO2"] == "15846.34605632"
    assert not (tmp_path / "none").exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_table_and_its_trace_read_the_same_from_any_encoding(file, capsys, encoding):
    assert calculate.main([file(document(BOILER), encoding), "--trace", "--language", "en"]) == 0
    printed = capsys.readouterr().out
    assert "Chaudière  QC.1.3.1  15,846.346" in printed
    assert "8,437.6 × 38.32 × 49.01 × 0.001 = 15,846.3460563" in printed
    assert "Table 1-4, Natural gas, edition of 2013" in printed


def test_an_error_exits_1_and_is_printed(file, capsys):
    assert calculate.main([file(document(BOILER | {"inputs": {"Fuel": -5}})), "--language", "fr"]) == 1
    assert "Erreur [Chaudière] Combustible brûlé (Fuel)" in capsys.readouterr().out


@pytest.mark.parametrize(
    "content",
    ["{", "[]", "", '{"year": 2014, "year": 2015}', "[" * 100000, '{"a": 1e9999999999999999999}'],
    ids=range(6),
)
def test_a_file_that_cannot_be_read_exits_2(file, capsys, content):
    assert calculate.main([file(content)]) == 2
    assert "file.json" in capsys.readouterr().err


def test_equation_answers_each_case_in_order(file, capsys):
    cases = [
        ("1-17", {"LHV": "34.37", "CF": -1}),
        ("1-2", {"periods": [], "EF": 1}),
        ("1-17", {"LHV": 1}),
        ("1-17", {"LHV": 1, "CF": 1, "cf": 1}),
        ("1-2", {"periods": [{"Fuel": 1, "HHV": 1}], "Fuel": 2, "EF": 1}),
        ("1-16", {"periods": [{"Fuel": 0, "HHV": 1}]}),
        ("0-0", {}),
    ]
    asked = [{"programme": "quebec", "year": 2016, "equation": number, "inputs": inputs} for number, inputs in cases]
    assert equation.main([file(asked)]) == 0
    answers = json.loads(capsys.readouterr().out)
    assert answers[:2] == [{"value": "-34.37"}, {"value": "0"}]
    assert [list(answer) for answer in answers[2:]] == [["error"]] * 5
