from tests.protocols.quebec.metals import LISTED, balance, monitored, source
from tests.protocols.support import close_to, findings, gases, result_of, rows

REDUCTION = {
    "ilmenites": rows(IL=[1800000], CC_IL=0.0005),
    "materials": rows(M=[300000], CC_M=0.8),
    "EL": 9000,
    "CC_EL": 0.99,
    "I": 800000,
    "CC_I": 0.02,
    "SL": 1000000,
    "CC_SL": 0.0007,
    "R": 40000,
    "CC_R": 0.06,
    "W": 16000,
    "CC_W": 0.02,
}
CARBON = 900 + 240000 + 8910 - 16000 - 700
TREATMENT = source(
    "QC.32.3.3",
    IT=800000,
    C_IT=0.024,
    materials=rows(M=[20000], C_M=0.95),
    products=rows(IP=[500000, 280000], C_IP=[0.04, 0.03]),
    SL=20000,
    C_SL=0.03,
    R=2000,
    C_R=0.15,
    Rp=4000,
    C_Rp=0.035,
)

WORKED = [
    balance("reduction", source("QC.32.3.2", **REDUCTION), CARBON - 2400 - 320),
    balance("treatment", TREATMENT, 19200 + 19000 - 20000 - 8400 - 600 - 300 - 140),
    monitored("QC.32.3.1", materials=LISTED),
]


def without(*symbols):
    return source("QC.32.3.2", **{key: value for key, value in REDUCTION.items() if key not in symbols})


def test_residues_may_take_a_content_of_zero_which_is_no_replacement():
    result = result_of(without("CC_R", "CC_W"))
    assert gases(result) == close_to({"CO2": CARBON * 3.664})
    assert result["sources"][0]["substituted"] == 0


def test_the_titanium_slag_has_no_default():
    assert ("missing_value", "CC_SL") in findings(result_of(without("CC_SL")))
