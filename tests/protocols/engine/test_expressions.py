"""The shapes that the protocols need, on a made-up method."""

from decimal import localcontext

import pytest

from protocols.engine import (
    CH4,
    CO2,
    MONTHS,
    Context,
    Emission,
    FirstGiven,
    Measure,
    Method,
    Min,
    Outer,
    Pick,
    Quantity,
    RowChoice,
    Rows,
    Sample,
    Sqrt,
    Step,
    Sum,
    Text,
    When,
)
from protocols.engine.expressions import DeclarationError
from protocols.engine.formulas import Writer, formula
from protocols.engine.numbers import ARITHMETIC
from protocols.engine.source import SourceRun
from protocols.engine.trace import Tracer
from protocols.programmes import programme
from tests.protocols.support import rows

WORDS = Text("Test", "Essai")
UNITS = Rows("units", WORDS)
Q, P = Quantity("Q", WORDS, "t"), Quantity("P", WORDS, "t")
C, K = Sample("C", WORDS, ""), Measure("K", WORDS, "")


def run(expr, inputs, *more, **source):
    quebec = programme("quebec")
    method = Method("X", WORDS, [Emission(CO2, expr), *more], help=WORDS)
    calculated = SourceRun(quebec, Context(quebec.law(2014), False, {"inputs": inputs} | source), method)
    with localcontext(ARITHMETIC):
        calculated.prepare()
        calculated.calculate()
    return calculated


def errors(calculated):
    return [(each.code, each.place.address) for each in calculated.findings.items if each.level == "error"]


def test_sums_nest_and_reach_their_parents_values():
    expr = Sum(UNITS, Sum(MONTHS, Q * Outer(K, UNITS) * Outer(P)))
    units = [{"K": 2, "months": rows(Q=[1, 2])}, {"K": 10, "months": rows(Q=[3])}]
    assert run(expr, {"P": 100, "units": units}).tonnes_of(CO2) == (2 * 3 + 10 * 3) * 100


def test_a_chained_equation_is_worked_in_each_row_and_feeds_a_second_gas():
    first = Step("A", WORDS, "t", Sum(MONTHS, Q * C) * 2)
    second = Step("B", WORDS, "t", Sum(MONTHS, P * K)).where(P=first.per_row())
    calculated = run(first, {"months": rows(Q=[1, 2], C=3, K=[10, 100])}, Emission(CH4, second))
    assert (calculated.tonnes_of(CO2), calculated.tonnes_of(CH4)) == (18, 60 + 1200)
    chained = Tracer(calculated).json()["steps"][-1]
    assert [row["result"] for row in chained["working"]["rows"]] == ["6", "12"]


def test_roots_caps_and_conditions():
    expr = Sum(UNITS, When(Q >= 4, Min(Sqrt(Q), 3), 0) + Q ** "0.5" * 0)
    assert run(expr, {"units": rows(Q=[1, 4, 100])}).tonnes_of(CO2) == 5


def test_undefined_arithmetic_names_its_row():
    assert errors(run(Sum(UNITS, Q / K), {"units": rows(Q=[1, 1], K=[1, 0])})) == [("out_of_range", "units.2.name")]


def test_a_value_is_needed_only_where_it_affects_the_result():
    expr = Sum(UNITS, (Q - P) * K)
    assert run(expr, {"units": rows(Q=[0, 3], P=[0, 1], K=[None, 5])}).tonnes_of(CO2) == 10
    assert errors(run(expr, {"units": rows(Q=[0], P=1, K=None)})) == [("missing_value", "units.1.K")]


def test_each_row_needs_only_the_inputs_of_its_own_branch():
    kind = RowChoice("kind", WORDS, {"a": WORDS, "b": WORDS})
    expr = Sum(UNITS, Pick(kind, {"a": Q, "b": FirstGiven(K.but(optional=True), P * 2)}))
    units = [{"kind": "a", "Q": 1}, {"kind": "b", "K": 10}, {"kind": "b", "P": 50}]
    assert run(expr, {"units": units}).tonnes_of(CO2) == 111
    assert errors(run(expr, {"units": [{"kind": "b"}]})) == [("missing_value", "units.1.P")]


def test_one_material_never_lends_its_sample_to_another():
    inputs = {"units": rows(name=[f"M{n}" for n in range(20)], Q=1, C=[1] * 19 + [None])}
    assert ("history_needed", "units.20.C") in errors(run(Sum(UNITS, Q * C), inputs))
    assert run(Sum(UNITS, Q * C), inputs, history={"M19/C": 7}).tonnes_of(CO2) == 26


def test_a_default_is_for_an_absent_value_never_for_a_null_or_a_gap():
    expr = Sum(MONTHS, Q * K.but(default="2"))
    assert run(expr, {"months": rows(Q=[1, 1])}).tonnes_of(CO2) == 4
    assert errors(run(expr, {"months": [{"Q": 1, "K": 3}, {"Q": 1}]})) == [("missing_value", "months.2.K")]
    assert errors(run(Q * K.but(default="2"), {"Q": 1, "K": None})) == [("missing_value", "K")]


def test_a_negative_balance_is_kept_with_a_warning():
    calculated = run(Q - P, {"Q": 1, "P": 3})
    assert (calculated.tonnes_of(CO2), [each.code for each in calculated.findings.items]) == (-2, ["negative_result"])


def test_a_formula_keeps_the_brackets_that_change_its_value():
    expr = Q * (1 - (C - K)) / (P * "0.5") + (Q + P) ** 2
    assert Writer("fr").write(formula(expr)) == "Q × (1 − (C − K)) ÷ (P × 0,5) + (Q + P)^2"


@pytest.mark.parametrize(
    "declare",
    [
        lambda: Q * 0.1,
        lambda: 0 <= Q <= 1,
        lambda: Step("A", WORDS, "t", Q).where(X=1),
        lambda: run(Q + Q.but(unit="kg"), {}),
    ],
)
def test_a_slip_in_a_declaration_fails_at_once(declare):
    with pytest.raises(DeclarationError):
        declare()
