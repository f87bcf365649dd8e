import sys
from types import ModuleType

from django.core.management.base import BaseCommand


class StandaloneCommand(BaseCommand):
    """Lists, under `manage.py help`, a command that has its own parser and needs no Django."""

    module: ModuleType

    def run_from_argv(self, argv: list[str]) -> None:
        sys.exit(self.module.main(argv[2:]))

    def print_help(self, prog_name: str, subcommand: str) -> None:
        self.module.main(["--help"])
