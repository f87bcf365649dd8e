"""Who belongs to the ministry, and in which role. Every active staff user reads; changing anything takes a role."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.models import Group, Permission
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.changes import locked
from accounts.models import User

ACCESS_CHANGED = audit.Action("staff.changed", _("Ministry access changed"))


class StaffRole(models.TextChoices):
    """An auditor and a rules editor are readers too. Each of the two is stored as the group of its name."""

    READER = "reader", _("Ministry reader")
    AUDITOR = "auditor", _("Auditor")
    RULES_EDITOR = "rules_editor", _("Rules editor")


# For the services of lower apps, which know permissions and not roles.
PERMISSIONS = {StaffRole.AUDITOR: ["add_accreditation", "change_accreditation", "change_circumstances"]}


def is_staff(request: HttpRequest) -> bool:
    return has_role(request.user, StaffRole.READER)


def has_role(user: Any, role: StaffRole) -> bool:
    """A superuser has every role."""
    if not (user.is_active and user.is_staff):
        return False
    return bool(role == StaffRole.READER or user.is_superuser or user.groups.filter(name=role).exists())


def require_role(user: Any, role: StaffRole) -> None:
    if not has_role(user, role):
        raise PermissionDenied(gettext("Your role does not allow this action."))


def roles_of(person: User) -> list[StaffRole]:
    names = {StaffRole.READER, *(group.name for group in person.groups.all())}
    return [role for role in StaffRole if role in names] if person.is_staff else []


def group_of(role: StaffRole) -> Group:
    group, _created = Group.objects.get_or_create(name=role.value)
    group.permissions.set(Permission.objects.filter(codename__in=PERMISSIONS.get(role, [])))
    return group


def give_roles(person: User, roles: Iterable[str]) -> None:
    """Unchecked and unrecorded: for `set_roles`, and for making a demonstration."""
    wanted = {StaffRole(role) for role in roles}
    person.is_staff = bool(wanted)
    person.save(update_fields=["is_staff"])
    person.groups.set([group_of(role) for role in wanted - {StaffRole.READER}])


@transaction.atomic
def set_roles(user: User, person: User, roles: Iterable[str]) -> None:
    """With no role, the person is no longer staff."""
    if not (user.is_active and user.is_superuser) or person.is_superuser:
        raise PermissionDenied(gettext("Your role does not allow this action."))
    person = locked(person)
    before = roles_of(person)
    give_roles(person, roles)
    if (after := roles_of(person)) != before:
        audit.record(user, ACCESS_CHANGED, person, None, email=person.email, roles=after, former_roles=before)
