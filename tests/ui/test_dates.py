from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest
from django.template import Context, Template
from django.utils import translation


@pytest.mark.parametrize(
    ("language", "source", "value", "written"),
    [
        ("fr", "{{ value }}", date(2020, 1, 1), "1er janvier 2020"),
        ("fr", "{{ value|date }}", date(2020, 6, 1), "1er juin 2020"),
        ("fr", "{{ value }}", datetime(2020, 6, 1, 9, 5, tzinfo=ZoneInfo("America/Toronto")), "1er juin 2020 09:05"),
        ("fr", "{{ value }}", date(2020, 1, 21), "21 janvier 2020"),
        ("en", "{{ value|date:'jS' }}", date(2020, 1, 1), "1st"),
    ],
)
def test_only_the_first_of_the_month_is_an_ordinal_in_french(language, source, value, written):
    with translation.override(language):
        assert Template(source).render(Context({"value": value})) == written
