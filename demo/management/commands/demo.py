import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application, run
from django.utils import translation

from accounts.errors import Refused
from config.installation import stored_secret
from demo import cast, loading
from protocols.commands.common import system_language
from protocols.engine import Text

LOADING = Text("Loading the demonstration…", "Chargement de la démonstration…")
READY = Text(
    "Déclara is at {url}/ (fictional demonstration; Ctrl+C stops it).",
    "Déclara est à l’adresse {url}/ (démonstration fictive; Ctrl+C pour arrêter).",
)
PASSWORD = Text("Password of every account: {password}", "Mot de passe de tous les comptes : {password}")
PORT_TAKEN = Text(
    "Port {port} cannot be used ({reason}). Name another in PORT.",
    "Le port {port} ne peut pas être utilisé ({reason}). Indiquez-en un autre dans PORT.",
)


class Command(BaseCommand):
    help = "Loads the fictional demonstration once, and serves it on this machine."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--no-serve", action="store_true", help="only load it")

    def handle(self, *args: Any, **options: Any) -> None:
        language = system_language()
        if settings.PRODUCTION:
            raise CommandError(loading.NOT_IN_PRODUCTION.say(language))
        password = stored_secret(settings.DATA_DIR / "demo-password", length=12)
        if not loading.is_loaded():
            self.stderr.write(LOADING.say(language), style_func=str)
        try:
            with translation.override("fr"):
                loading.load(password)
        except Refused as refusal:
            raise CommandError(refusal) from refusal
        if options["no_serve"]:
            self.announce(password, language)
            return
        # So that the worker is stopped too.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            with worker():
                self.serve(password, language)
        except KeyboardInterrupt:
            return

    def serve(self, password: str, language: str) -> None:
        def on_bind(port: object) -> None:
            self.stdout.write(READY.format(url=settings.SITE_URL).say(language) + "\n\n")
            self.announce(password, language)

        try:
            run("127.0.0.1", settings.PORT, get_internal_wsgi_application(), threading=True, on_bind=on_bind)
        except OSError as error:
            raise CommandError(PORT_TAKEN.format(port=settings.PORT, reason=error.strerror).say(language)) from error

    def announce(self, password: str, language: str) -> None:
        for account in cast.ACCOUNTS:
            self.stdout.write(f"  {account.role.say(language):42}{account.email}")
        self.stdout.write("\n" + PASSWORD.format(password=password).say(language))
        self.stdout.flush()


@contextmanager
def worker() -> Iterator[None]:
    if not settings.REDIS_URL:
        yield
        return
    command = [sys.executable, "-m", "celery", "--quiet", "--app", "config.celery", "worker", "--concurrency", "2"]
    with subprocess.Popen(command, cwd=settings.BASE_DIR) as process:
        try:
            yield
        finally:
            process.terminate()
