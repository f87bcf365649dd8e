from tests.protocols.quebec.metals import balance, monitored, source
from tests.protocols.support import close_to, findings, gases, result_of, rows


def plant(**inputs):
    return source("QC.15.3.2", Zinc=260000, **inputs)


WORKED = [
    balance("inputs only", plant(materials=rows(M=[500000], CC=0.004)), 2000, year=2013),
    balance("less products", plant(materials=rows(M=[500000], C=0.004), products=rows(P=[100000], C=0.003)), 1700),
    monitored("QC.15.3.1", materials=[{"name": "Concentrate", "M": 150000}], Zinc=80000),
]


def test_a_negative_balance_warns_and_is_kept():
    result = result_of(plant(materials=rows(M=[1000], C=0.004), products=rows(P=[1000], C=0.005)))
    assert gases(result) == close_to({"CO2": -3.664})
    assert "negative_result" in dict(findings(result, "warning"))


def test_one_analysis_a_year_is_enough():
    result = result_of(plant(materials=[{"periods": rows(M=[1000, 3000], C=[0.004, None])}]))
    assert gases(result) == close_to({"CO2": 16 * 3.664})
    assert "too_few_samples" not in dict(findings(result, "warning"))
