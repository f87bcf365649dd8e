from dataclasses import replace

from protocols.engine import Text
from protocols.engine.report import run_report
from protocols.quebec import qc01_combustion, section_6
from protocols.quebec.programme import Quebec
from tests.protocols.support import document

BOILER = {"method": "QC.1.3.1", "fuel": "natural_gas", "use": "industrial", "inputs": {"Fuel": 10}}


def test_a_protocol_reviews_its_own_sources_together_and_only_if_it_has_any():
    seen = []

    def review(sources):
        seen.append([source.source["name"] for source in sources])
        sources[-1].warn("twice", Text("Twice", "Deux fois"))

    rules = Quebec()
    rules.protocols = [replace(module.PROTOCOL, review=review) for module in (qc01_combustion, section_6)]
    report = run_report(document(BOILER, {"method": "unknown"}, BOILER), rules)
    assert seen == [["Source 1", "Source 3"]]
    assert "twice" in [finding.code for finding in report.sources[2].findings.items]
