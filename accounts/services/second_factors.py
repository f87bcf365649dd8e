"""django-allauth changes a second factor; these record the change and tell its owner."""

from typing import Any

from allauth.mfa.models import Authenticator
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts import audit, mail
from accounts.models import User
from accounts.second_factor import cipher

ADDED = audit.Action("second_factor.added", _("Second factor set up"))
REMOVED = audit.Action("second_factor.removed", _("Second factor removed"))
CODES_RENEWED = audit.Action("second_factor.codes_renewed", _("Recovery codes renewed"))
WARNING = _("The way you sign in has changed. If you did not ask for this, tell the people who run this installation.")


def announce(actor: User | None, action: audit.Action, user: User) -> None:
    mail.notify([user], action.label, WARNING, reverse("mfa_index"))
    audit.record(actor, action, user, None, email=user.email)


def added(user: User, authenticator: Authenticator, **signal: Any) -> None:
    if authenticator.type != Authenticator.Type.RECOVERY_CODES:
        announce(user, ADDED, user)


def removed(user: User, authenticator: Authenticator, **signal: Any) -> None:
    if authenticator.type != Authenticator.Type.RECOVERY_CODES:
        announce(user, REMOVED, user)


def codes_renewed(user: User, **signal: Any) -> None:
    announce(user, CODES_RENEWED, user)


@transaction.atomic
def reset(user: User) -> bool:
    """For the operator, when someone has lost both their device and their recovery codes."""
    deleted, _kinds = Authenticator.objects.filter(user=user).delete()
    if deleted:
        announce(None, REMOVED, user)
    return bool(deleted)


@transaction.atomic
def reencrypt() -> None:
    """Move every secret to the current SECRET_KEY."""
    for authenticator in Authenticator.objects.select_for_update():
        for name in authenticator.data.keys() & {"secret", "seed"}:
            authenticator.data[name] = cipher().rotate(authenticator.data[name]).decode()
        authenticator.save(update_fields=["data"])
