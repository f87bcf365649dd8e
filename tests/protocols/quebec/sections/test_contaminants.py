import pytest

from protocols.programmes import calculate, programme
from tests.protocols.quebec.sections.samples import EVERY_SECTION, KILN, POTLINE, STATEMENT, in_sections, release
from tests.protocols.support import result_of

FEDERAL = STATEMENT | {"federal_duty": "yes"}
NOTICE = {"reason": "A new scrubber", "attested": "yes"}


def reported(*releases, sources=(), **more):
    sections = {"contaminant_report": STATEMENT, "activities": [POTLINE], "contaminants": list(releases)}
    return result_of(*sources, **sections | more)


def test_a_quantity_is_the_activity_times_the_factor_and_reaching_the_threshold_is_enough():
    result = reported(release("total_fluorides", "kg", factor="0.5", applies_to="product"))
    contaminants = result["contaminants"]
    assert (contaminants["totals"][0]["tonnes"], contaminants["facilities"][0]["name"]) == ("10", "North")
    assert contaminants["duty"] == {"section_4": True, "section_5": False}
    assert (result["findings"], result["thresholds"]["reporting"]) == ([], False)
    assert "Q-2, r. 15, Schedule A" in [each["citation"]["en"] for each in result["provenance"]]


@pytest.mark.parametrize(("grams", "reached"), [("19999", False), ("20000", True)])
def test_a_groups_members_count_together(grams, reached):
    result = reported(
        release("pah.chrysene", "kg", quantity="30"),
        release("pah.pyrene", "g", quantity=grams),
        release("sulphur_dioxide", quantity="5000"),
    )
    assert [(each["key"], each["reached"]) for each in result["contaminants"]["thresholds"]] == [("pah", reached)]
    assert result["contaminants"]["duty"]["section_4"] is reached


def test_a_rate_applies_to_hours():
    rate = release("mercury", "mg", factor="250", applies_to="hours")
    result = reported(rate, activities=[{"name": "Potline", "hours": "8000"}])
    assert result["contaminants"]["totals"][0]["tonnes"] == "0.002"


def test_the_federal_duty_calls_for_a_part_two_contaminant():
    result = reported(release("total_fluorides", quantity="1"), contaminant_report=FEDERAL)
    assert in_sections(result, "warning") == [("needed_to_file", "contaminants")]
    result = reported(release("voc", quantity="1"), contaminant_report=FEDERAL)
    assert (result["contaminants"]["duty"], result["findings"]) == ({"section_4": False, "section_5": True}, [])


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ({}, ("missing_value", "quantity")),
        ({"factor": "1"}, ("missing_value", "applies_to")),
        ({"factor": "1", "applies_to": "fuel"}, ("missing_value", "applies_to")),
        ({"factor": "1", "applies_to": "product", "quantity": "1"}, ("invalid_document", "quantity")),
        ({"quantity": "1", "activity": "Furnace"}, ("unknown_input", "activity")),
        ({"quantity": "1", "mass_unit": "lb"}, ("unknown_input", "mass_unit")),
    ],
)
def test_a_row_with_no_quantity_leaves_the_duty_unknown_and_the_greenhouse_gases_whole(stated, expected):
    result = reported(release("voc", quantity="1"), release("total_fluorides") | stated, sources=[KILN])
    assert in_sections(result) == [(expected[0], f"contaminants.2.{expected[1]}")]
    assert (result["contaminants"]["totals"], result["contaminants"]["duty"]["section_4"]) == (None, None)
    assert result["totals"]["co2e"] == "30000"


def test_what_the_law_asks_besides_quantities_is_needed_to_file():
    result = reported(
        release("voc", quantity="1", method=None, reference=None),
        activities=[{"name": "Potline", "fuel_quantity": "3"}],
        contaminant_report=None,
    )
    assert [address for _, address in in_sections(result, "warning")] == [
        "contaminant_report",
        "activities.1.fuel",
        "activities.1.fuel_measure",
        "contaminants.1.method",
        "contaminants.1.reference",
    ]


def test_the_notice_is_refused_by_the_federal_duty_but_only_questioned_by_an_unconfirmed_threshold():
    at = "contaminant_notice.attested"
    assert reported(contaminant_notice=NOTICE)["findings"] == []
    over = reported(release("total_fluorides", quantity="10"), contaminant_notice=NOTICE)
    assert (in_sections(over), in_sections(over, "warning")) == ([], [("notice_not_open", at)])
    assert in_sections(reported(contaminant_report=FEDERAL, contaminant_notice=NOTICE)) == [("notice_not_open", at)]
    assert in_sections(reported(contaminant_notice=NOTICE | {"attested": False}), "warning") == [("needed_to_file", at)]


@pytest.mark.parametrize("value", [None, "", "x", -1, True, [], [1], {}, {"a": {}}, "9" * 5000])
def test_no_value_in_any_place_breaks_the_calculation(value):
    for key, section in programme("quebec").entered_sections.items():
        whole = EVERY_SECTION.get(key, NOTICE)
        first = whole if section.is_single else whole[0]
        for item in section.items:
            changed = first | {item.key: value}
            result = calculate(EVERY_SECTION | {key: changed if section.is_single else [changed, *whole[1:]]})
            if value in ([1], {"a": {}}, "9" * 5000):
                assert in_sections(result), (key, item.key)
        calculate(EVERY_SECTION | {key: value})
