from tests.protocols.quebec.metals import LISTED, balance, monitored, source
from tests.protocols.support import close_to, result_of, rows

BOTH = {"byproducts": rows(BP=[1000], C_BP=0.02), "Powder": 150000}
GRADING = source(
    "QC.34.3.4",
    MI_f=120000,
    C_Mif=0.001,
    additives=rows(AD=[200], C_AD=0.95),
    EL=100,
    C_EL=0.99,
    MS=118000,
    C_MS=0.002,
    SL=2000,
    C_SL=0.004,
    R=200,
    C_R=0.02,
    R_p=400,
    C_Rp=0.01,
    Powder=0,
)
GRADING_CARBON = 120 + 190 + 99 - 236 - 8 - 4 - 4

WORKED = [
    balance(
        "atomization",
        source("QC.34.3.2", MI=64000, C_MI=0.04, materials=rows(M=[200], C_M=0.95), AI=62000, C_AI=0.03, **BOTH),
        2560 + 190 - 1860 - 20,
    ),
    balance(
        "decarburization",
        source("QC.34.3.3", IP_f=62000, C_IPf=0.03, IP_d=57000, C_IPd=0.0005, **BOTH),
        1860 - 28.5 - 20,
    ),
    balance("grading", GRADING, GRADING_CARBON),
    balance(
        "annealing", source("QC.34.3.5", P_a=110000, C_Pa=0.002, SP_p=109000, C_SPp=0.0001, **BOTH), 220 - 10.9 - 20
    ),
    monitored("QC.34.3.1", materials=LISTED, Powder=50000),
]


def test_grading_is_fixed_process_and_says_that_the_text_differs():
    result = result_of(GRADING)
    assert float(result["totals"]["by_type"]["fixed_process"]) == close_to(GRADING_CARBON * 3.664)
    assert "have the Ministry confirm it" in str(result)
    assert "(SL − C_SL)" in str(result)
