"""The rules that need the whole report: ss. 6.1, 6.3 and 6.6."""

from decimal import Decimal
from typing import Any

from protocols.engine import ERROR, WARNING, Account, Law, Table, Text, section
from protocols.engine.findings import Place
from protocols.engine.numbers import plain
from protocols.engine.report import ReportRun
from protocols.engine.totals import Totals, co2e_of
from protocols.quebec import section_6
from protocols.quebec.texts import REGULATION, TABLES

THRESHOLDS = Table(
    "thresholds",
    Text("Thresholds", "Seuils"),
    TABLES / "thresholds.csv",
    {"value": "t CO2e"},
    {2013: REGULATION.printed(Text("ss. 6.1 and 6.6", "art. 6.1 et 6.6"))},
    is_essential=True,
)
SMALL_SOURCES = Table(
    "small-sources",
    Text("Limit on small sources", "Limite applicable aux petites sources"),
    TABLES / "small-sources.csv",
    {"percent": "%", "tonnes": "t CO2e"},
    {
        2013: REGULATION.unconfirmed(
            section("6.3"),
            Text("We do not hold the limit for years before 2017.", "Nous ne disposons pas de la limite d’avant 2017."),
        ),
        2017: REGULATION.printed(section("6.3")),
    },
    is_essential=True,
)

OVER_LIMIT = Text(
    "The small sources make {small} t CO2e, where s. 6.3 allows at most {percent}% of {base} t, and at most {tonnes} "
    "t. "
    "Calculate some of them by their protocol.",
    "Les petites sources totalisent {small} t éq. CO2, alors que l’art. 6.3 permet au plus {percent} % de {base} t et "
    "au "
    "plus {tonnes} t. Calculez-en certaines selon leur protocole.",
)
SUBJECT = Text("Subject to verification", "Soumise à la vérification")
SHOULD_BE_VERIFIED = Text(
    "The report is marked as not subject to verification, yet its figures reach the threshold. An emitter in a "
    "cap-and-trade sector must then be verified, and fewer methods are open to it.",
    "La déclaration est indiquée comme non soumise à la vérification, mais ses émissions atteignent le seuil. Un "
    "émetteur "
    "d’un secteur visé par le SPEDE doit alors être vérifié et a accès à moins de méthodes.",
)
NEED_NOT_BE_VERIFIED = Text(
    "The report is marked as subject to verification, yet this year’s figures are under the threshold. That is right "
    "for "
    "an emitter still covered by cap-and-trade, or registered voluntarily.",
    "La déclaration est indiquée comme soumise à la vérification, mais ses émissions de l’année sont sous le seuil. "
    "C’est "
    "normal pour un émetteur encore assujetti au SPEDE ou inscrit volontairement.",
)


def limit(law: Law, table: Table, key: str, column: str = "value") -> Decimal:
    value = law.value(table, key, column)
    if value is None:
        raise LookupError(f"{table.number} has no {key}")
    return value


def assess(report: ReportRun, law: Law, totals: Totals) -> dict[str, Any]:
    check_small_sources(report, law, totals)
    reporting, verification = limit(law, THRESHOLDS, "reporting"), limit(law, THRESHOLDS, "verification")
    acquired = co2e_of(totals.account(Account.ELECTRICITY_ACQUIRED))
    must_verify = totals.verifiable >= verification
    if must_verify != report.verified:
        cause = SHOULD_BE_VERIFIED if must_verify else NEED_NOT_BE_VERIFIED
        report.findings.warn("verification_mismatch", cause, Place.key("subject_to_verification", SUBJECT))
    return {
        "reporting": max(totals.co2e, acquired) >= reporting,
        "verification": must_verify,
        "reporting_co2e": plain(reporting),
        "verification_co2e": plain(verification),
    }


def check_small_sources(report: ReportRun, law: Law, totals: Totals) -> None:
    small = Totals(
        [
            line
            for run in report.sources
            if run.method is section_6.METHOD and run.context.choose(section_6.GROUND) == "small_source"
            for line in run.lines or ()
        ]
    )
    percent, tonnes = (limit(law, SMALL_SOURCES, "limit", column) for column in ("percent", "tonnes"))
    is_confirmed = law.rows(SMALL_SOURCES)["limit"].basis.is_printed
    # The text that gives the limit also measures a verified emitter against its verifiable total.
    part, base = (
        (small.verifiable, totals.verifiable) if report.verified and is_confirmed else (small.co2e, totals.co2e)
    )
    if part > 0 and (part * 100 > base * percent or part > tonnes):
        cause = OVER_LIMIT.format(small=round(part, 3), base=round(base, 3), percent=percent, tonnes=tonnes)
        report.findings.add(ERROR if is_confirmed else WARNING, "small_sources_over_limit", cause)
