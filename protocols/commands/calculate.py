"""`declara calculate FILE`"""

from protocols.commands.common import complain, load, parser_for, show, show_json, system_language
from protocols.commands.printout import printout
from protocols.documents import UnreadableFile
from protocols.engine.text import Text
from protocols.programmes import calculate

DESCRIPTION = Text(
    "Calculates a report document. Exits 1 if a finding is an error, 2 if the file cannot be read.",
    "Calcule un document de déclaration. Code de sortie 1 en cas d’erreur, 2 si le fichier est illisible.",
)
FILE = Text("a report document (JSON)", "un document de déclaration (JSON)")
FORMAT = Text("a table for people, or the full result", "un tableau lisible, ou le résultat complet")
TRACE = Text("add each figure’s derivation", "ajouter le détail de chaque calcul")
OBJECT_EXPECTED = Text("A report document is a JSON object.", "Un document de déclaration est un objet JSON.")


def main(arguments: list[str]) -> int:
    parser = parser_for("calculate", DESCRIPTION, FILE)
    parser.add_argument("--format", choices=["table", "json"], default="table", help=FORMAT.say(system_language()))
    parser.add_argument("--trace", action="store_true", help=TRACE.say(system_language()))
    options = parser.parse_args(arguments)
    try:
        document = load(options.file, dict, OBJECT_EXPECTED)
    except UnreadableFile as error:
        return complain(options.file, error, options.language)
    result = calculate(document, options.trace, options.language)
    if options.format == "json":
        show_json(result)
    else:
        show(printout(result, options.language))
    return int(any(finding["level"] == "error" for finding in result["findings"]))
