"""Who belongs to the ministry. Every active staff user may read; the rest takes a permission."""

from django.contrib.auth.models import Permission
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.changes import locked
from accounts.models import User

ACCESS_CHANGED = audit.Action("staff.changed", _("Ministry access changed"))


def is_staff(request: HttpRequest) -> bool:
    return request.user.is_active and request.user.is_staff


def accrediting() -> QuerySet[Permission]:
    return Permission.objects.filter(
        content_type__app_label="verification", codename__in=["add_accreditation", "change_accreditation"]
    )


def may_accredit(person: User) -> bool:
    return accrediting().filter(user=person).exists()


@transaction.atomic
def set_staff_access(user: User, person: User, *, is_staff: bool, accredits: bool) -> None:
    if not (user.is_active and user.is_superuser) or person.is_superuser:
        raise PermissionDenied(gettext("Your role does not allow this action."))
    person, accredits = locked(person), accredits and is_staff
    if (person.is_staff, may_accredit(person)) == (is_staff, accredits):
        return
    person.is_staff = is_staff
    person.save(update_fields=["is_staff"])
    if accredits:
        person.user_permissions.add(*accrediting())
    else:
        person.user_permissions.remove(*accrediting())
    audit.record(user, ACCESS_CHANGED, person, None, email=person.email, is_staff=is_staff, accredits=accredits)
