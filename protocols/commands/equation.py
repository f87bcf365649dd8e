"""`declara equation FILE`"""

from protocols.commands.common import complain, load, parser_for, show_json
from protocols.documents import UnreadableFile
from protocols.engine import messages
from protocols.engine.bare import BadInputs, evaluate_bare
from protocols.engine.findings import Findings, quoted
from protocols.engine.numbers import plain
from protocols.engine.report import read_law
from protocols.engine.text import Text
from protocols.programmes import named_programme

DESCRIPTION = Text("Evaluates equations as bare arithmetic.", "Évalue des équations comme de simples calculs.")
FILE = Text(
    'a JSON list of {"programme", "year", "equation", "inputs"}',
    'une liste JSON de {"programme", "year", "equation", "inputs"}',
)
LIST_EXPECTED = Text("The file must hold a JSON list.", "Le fichier doit contenir une liste JSON.")
NO_SUCH_EQUATION = Text("There is no equation {number} in {year}.", "Il n’y a pas d’équation {number} en {year}.")


def main(arguments: list[str]) -> int:
    options = parser_for("equation", DESCRIPTION, FILE).parse_args(arguments)
    try:
        cases = load(options.file, list, LIST_EXPECTED)
    except UnreadableFile as error:
        return complain(options.file, error, options.language)
    show_json([answer(case, options.language) for case in cases])
    return 0


def answer(case: object, language: str) -> dict[str, str]:
    if not isinstance(case, dict):
        return {"error": messages.EXPECTED_OBJECT.say(language)}
    findings = Findings()
    programme = named_programme(case, findings)
    law = read_law(case, programme, findings) if programme else None
    if programme is None or law is None:
        return {"error": findings.items[0].text.say(language)}
    equation = programme.equation(str(case.get("equation")), law)
    if equation is None:
        return {"error": NO_SUCH_EQUATION.format(number=quoted(case.get("equation")), year=law.year).say(language)}
    try:
        return {"value": plain(evaluate_bare(equation, case.get("inputs")))}
    except BadInputs as error:
        return {"error": error.text.say(language)}
