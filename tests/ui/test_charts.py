import re
from decimal import Decimal

import pytest
from django.utils import translation

from ui.charts import Point, bar_chart, column_chart, spans


def points(*values):
    return [Point(f"<i>{value}</i>", Decimal(value), f"{value} t") for value in values]


def test_marks_are_in_proportion_and_start_from_zero_on_either_side():
    assert [each[1:] for each in spans(points(300, 150, -100), 100)] == [(25, 75), (25, Decimal("37.5")), (0, 25)]
    assert [each[1:] for each in spans(points(0, 0), 100)] == [(0, 0), (0, 0)]


@pytest.mark.parametrize("chart", [bar_chart, column_chart])
def test_a_chart_says_its_figures_in_text_and_is_valid_svg_in_french(chart):
    with translation.override("fr"):
        drawn = chart("Title", points(3000, 1000))
    assert "&lt;i&gt;1000" in drawn
    assert "3000 t" in drawn
    assert "style" not in drawn
    assert all(re.fullmatch(r"[0-9.]+", size) for size in re.findall(r' (?:x|y|width|height)="([^"]*)"', drawn))
