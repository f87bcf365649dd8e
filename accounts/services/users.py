from django.db import transaction
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.changes import locked, save_values
from accounts.models import User

ACCOUNT_FIELDS = ["name", "language"]

CHANGED = audit.Action("account.changed", _("Account changed"))


@transaction.atomic
def change_account(user: User, **values: str) -> User:
    user = locked(user)
    if changes := save_values(user, values, ACCOUNT_FIELDS):
        audit.record(user, CHANGED, user, None, changes=changes)
    return user
