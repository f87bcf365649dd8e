from tests.protocols.support import close_to, findings, reported, rows
from tests.protocols.wci.processes import run, source, worked

ANNUAL = {"Q_ls": 1000, "f_ls": 0.95, "Q_d": 460, "f_d": 0.9, "Q_ore": 50000, "C_ore": 0.002, "Q_ce": 100, "C_ce": 0.98}
SMELTER = source("WCI.263", agents=rows(Q_a=[2000, 100], C_a=[0.85, 0.75]), **ANNUAL)
SAMPLED = source("WCI.263", periods=rows(Q_ls=[100, 200, 100], f_ls=[0.9, 0.95, 1], Q_d=0, Q_ore=0, Q_ce=0))

WORKED = [
    worked("all four", SMELTER, CO2=418 + 198 + (1775 + 100 + 98) * 3.664),
    worked("limestone by period", SAMPLED, CO2=380 * 0.44),
]


def test_each_of_the_four_is_reported():
    figures = reported(run(SMELTER))
    assert [figures[key] for key in ("E_cf", "E_ra", "E_ore", "E_ce")] == close_to(
        [616, 1775 * 3.664, 366.4, 98 * 3.664]
    )


def test_a_carbon_content_typed_for_a_purity_warns():
    assert ("unusual_value", "f_ls") in findings(run(source("WCI.263", **ANNUAL | {"f_ls": 0.12})), "warning")
