from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation

from oversight.register.files import read_register
from oversight.services.register import load_history
from protocols.documents import UnreadableFile
from protocols.engine.text import LANGUAGES, Text
from protocols.importing.files import read_path

NOTHING_LOADED = Text("Nothing was loaded.", "Rien n’a été chargé.")
LOADED = Text(
    "Rows added: {added}; changed: {changed}; already there: {unchanged}; left as they were filed here: {filed}. "
    "Establishments created: {establishments}.",
    "Lignes ajoutées : {added}; modifiées : {changed}; déjà présentes : {unchanged}; laissées telles qu’elles ont "
    "été transmises ici : {filed}. Établissements créés : {establishments}.",
)


class Command(BaseCommand):
    help = "Loads past years from a file with the public register's columns. Loading it again changes nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, help="the register, or its emissions and its establishments")
        parser.add_argument("--language", choices=LANGUAGES, default="fr")

    def handle(self, *arguments: Any, files: list[Path], language: str, **options: Any) -> None:
        with translation.override(language):
            try:
                rows = read_register([read_path(Path(file)) for file in files])
            except UnreadableFile as error:
                raise CommandError(f"{NOTHING_LOADED}\n{error.reason}") from error
            self.stdout.write(LOADED.say(language).format_map(load_history(rows)))
