from tests.protocols.support import close_to, gases, rows
from tests.protocols.wci.plants import calculated, changed, source, warnings, worked

STOCKS = {"S_Inv_Begin": 900, "S_Inv_End": 700, "S_Cap_new": 400, "S_Cap_retire": 150}
ACQUIRED = {"S_Cyl": 500, "S_Equip": 380, "S_Recyc_ret": 60}
SENT = {"S_Sales": 10, "S_Returns": 45, "S_Destruct": 30, "S_Recyc_off": 120}
BALANCE = source("WCI.233(a)", "", STOCKS | ACQUIRED | SENT)
MEASURED = source("WCI.233(b)", "", {"additions": rows(s=[12, 8]), "units": rows(NC=[90, 60], S=[84, 59])}, gas="CF4")

WORKED = [worked("balance", BALANCE, SF6=(200 + 940 - 205 - 250) / 1000), worked("a PFC", MEASURED, CF4=0.027)]


def test_a_missing_value_is_estimated_from_like_equipment():
    assert "like capacity" in calculated(changed(BALANCE, S_Cap_new=None))["findings"][0]["message"]


def test_a_negative_balance_warns_and_is_kept():
    negative = changed(BALANCE, S_Inv_End=1700)
    assert (gases(calculated(negative)), warnings(negative)) == (close_to({"SF6": -0.315}), ["negative_result"])
