from tests.protocols.support import Worked, close_to, findings, gases, result_of, rows


def purchases(origins, tonnes):
    return {"method": "QC.5.3", "inputs": {"categories": rows(origin=origins, PC=tonnes, jurisdiction="As invoiced")}}


ORIGINS = ["northern_appalachia.underground", "central_appalachia_wv.surface", "british_columbia_average.surface"]
WORKED = [
    Worked(
        "both countries",
        purchases(ORIGINS, [84360, 37915, 12470]),
        {"CH4": (84360 * 1.4048 + 37915 * 0.2529 + 12470 * 0.521) * 0.6772 / 1000},
    )
]


def test_coal_storage_is_in_the_total_but_is_not_verified_and_rests_on_stand_ins():
    result = WORKED[0].result()
    assert float(result["totals"]["excluded_co2e"]) == close_to(WORKED[0].tonnes["CH4"] * 21)
    assert float(result["totals"]["verifiable_co2e"]) == 0
    assert [each["provenance"] for each in result["sources"][0]["provenance"]] == ["reconstructed"] * 2


def test_a_mine_type_with_no_factor_is_not_zero_but_asks_for_one():
    source = purchases(["nova_scotia_average.surface"], 1000)
    assert findings(result_of(source)) == [("missing_value", "categories.1.EF")]
    source["inputs"]["categories"][0]["EF"] = "0.5"
    assert gases(result_of(source | {"factors": {"EF": {"source": "Supplier"}}})) == close_to({"CH4": 0.3386})
