from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.services import second_factors


class Command(BaseCommand):
    help = "Removes the second factor of someone who has lost it, so that they can set up another."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, **options: Any) -> None:
        user = User.objects.filter(email__iexact=options["email"]).first()
        if not (user and second_factors.reset(user)):
            raise CommandError(_("No account with this address has a second factor."))
        self.stdout.write(str(second_factors.REMOVED.label))
