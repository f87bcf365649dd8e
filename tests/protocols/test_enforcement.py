import pytest

from protocols.programmes import programme

QUEBEC = programme("quebec").enforcement
# The section; then for a natural person and for others, the penalty and the fine's range.
SCALES = {
    "8": ("9.3", ["250", "1000", "100000"], ["1000", "3000", "600000"]),
    "9": ("9.4", ["350", "2000", "100000"], ["1500", "5000", "600000"]),
    "9.1": ("9.5", ["500", "2500", "250000"], ["2500", "7500", "1500000"]),
    "9.2": ("9.6", ["750", "4000", "250000"], ["3500", "12000", "1500000"]),
}
SECTIONS = {
    "third_paragraph_of_6_2": "8(1)",
    "records": "8(2)",
    "other_information": "8(3)",
    "report": "9",
    "contaminants": "9",
    "correction": "9",
    "best_data": "9.1(1)",
    "method": "9.1(2)",
    "deficient_verification": "9.1(3)",
    "verification": "9.2(1)",
    "conflict": "9.2(2)",
    "equipment": "9.2(3)",
}


@pytest.mark.parametrize(("key", "section"), SECTIONS.items())
def test_each_breach_has_the_section_and_amounts_of_the_order(key, section):
    fine_section, *scales = SCALES[section.partition("(")[0]]
    for is_person, expected in zip((True, False), scales, strict=True):
        terms = QUEBEC.breach(key).terms(is_person)
        assert [terms["penalty"]["amount"], terms["fine"]["least"], terms["fine"]["most"]] == expected
        assert terms["penalty"]["citation"]["en"].endswith(f"s. {section}")
        assert terms["fine"]["citation"]["en"].endswith(f"s. {fine_section}")


def test_false_information_has_no_administrative_penalty_and_prison_only_for_a_natural_person():
    person, other = (QUEBEC.breach("false_information").terms(each) for each in (True, False))
    assert person["penalty"] is None
    assert [each["fine"][end] for each in (person, other) for end in ("least", "most")] == [
        "5000",
        "500000",
        "15000",
        "3000000",
    ]
    assert "18 months" in person["fine"]["also"]["en"]
    assert other["fine"]["also"] is None
