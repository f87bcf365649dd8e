"""The one way to reach a tenant's object: a django-guardian permission on that object.

Permissions are derived, never edited: each app registers a function that says what a user should hold, and `refresh`
makes the stored permissions match. Staff and superusers get nothing here; they work in the admin.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django.contrib.auth.models import Permission
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.db.models.functions import Cast
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from guardian.models import UserObjectPermission

from accounts.models import Membership, Organization, User
from ui.memory import is_remembering, once_a_request

M = TypeVar("M", bound=models.Model)
Grant = tuple[type[models.Model], str, int]  # model, permission codename, primary key

# A page reads all of a user's permissions at once, unless they are so many that a query for each use costs less.
MOST_REMEMBERED = 5_000

# Each takes a user and their memberships in force.
GRANT_SOURCES: list[Callable[[User, list[Membership]], Iterable[Grant]]] = []


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def permitted(user: User, objects: type[M] | models.QuerySet[M], permission: str = "") -> models.QuerySet[M]:
    """The objects on which the user holds a permission; by default, those that they may view."""
    queryset = objects if isinstance(objects, models.QuerySet) else objects._default_manager.all()
    if (keys := _remembered(user, queryset.model, permission)) is not None:
        return queryset.filter(pk__in=keys)
    # Guardian's own shortcut casts the other side, each primary key to text, and so reads every tenant's rows.
    held = _held(user, queryset.model, permission).values(key=Cast("object_pk", models.BigIntegerField()))
    return queryset.filter(pk__in=held)


def may(user: User, permission: str, target: models.Model) -> bool:
    if (keys := _remembered(user, target._meta.model, permission)) is not None:
        return target.pk in keys
    return _held(user, target._meta.model, permission).filter(object_pk=str(target.pk)).exists()


def sees_any(user: User, *kinds: type[models.Model]) -> bool:
    """Lets a page skip a panel that has nothing for this user."""
    found = ((kind, _remembered(user, kind, "")) for kind in kinds)
    return any(_held(user, kind, "").exists() if keys is None else keys for kind, keys in found)


@once_a_request
def organizations_of(user: User) -> list[Organization]:
    return list(permitted(user, Organization))


def _named(model: type[models.Model], permission: str) -> tuple[int, str]:
    return ContentType.objects.get_for_model(model).pk, permission or f"view_{model._meta.model_name}"


def _held(user: User, model: type[models.Model], permission: str) -> models.QuerySet[Any]:
    if not user.is_active:
        return UserObjectPermission.objects.none()
    kind, codename = _named(model, permission)
    return UserObjectPermission.objects.filter(user=user.pk, content_type=kind, permission__codename=codename)


def _remembered(user: User, model: type[models.Model], permission: str) -> list[int] | None:
    """The keys of `_held`, or None where the database must be asked."""
    everything = _everything_held(user.pk) if user.is_active and is_remembering() else None
    return None if everything is None else everything.get(_named(model, permission), [])


@once_a_request
def _everything_held(user_id: int) -> dict[tuple[int, str], list[int]] | None:
    rows = UserObjectPermission.objects.filter(user=user_id)
    listed = rows.values_list("content_type", "permission__codename", "object_pk")[: MOST_REMEMBERED + 1]
    held = defaultdict(list)
    for kind, codename, key in listed:
        held[kind, codename].append(int(key))
    return held if len(listed) <= MOST_REMEMBERED else None


def require(user: User, permission: str, target: models.Model) -> None:
    if not may(user, permission, target):
        raise PermissionDenied(_("Your role does not allow this action."))


def load(user: User, objects: type[M] | models.QuerySet[M], permission: str = "", **lookup: Any) -> M:
    """404 for an object that the user may not view; 403 for one that they may view but lack `permission` on."""
    target = get_object_or_404(permitted(user, objects), **lookup)
    if permission:
        require(user, permission, target)
    return target


def load_part(user: User, objects: models.QuerySet[M], whole: str, permission: str = "", **lookup: Any) -> M:
    """`load`, for an object that is guarded by the one that its field `whole` names."""
    kind: Any = objects.model._meta.get_field(whole).related_model
    part = get_object_or_404(objects, **lookup, **{f"{whole}__in": permitted(user, kind)})
    if permission:
        require(user, permission, getattr(part, whole))
    return part


@transaction.atomic
def refresh(users: Iterable[User]) -> None:
    """Call it in the transaction that changes a membership or an engagement, or creates a protected object."""
    # The row lock keeps two refreshes of one user from undoing each other.
    for user in User.objects.select_for_update(no_key=True).filter(pk__in=[u.pk for u in users]).order_by("pk"):
        memberships = list(Membership.objects.filter(user=user, ended_on=None).select_related("organization"))
        _store(user, {grant for source in GRANT_SOURCES for grant in source(user, memberships)})


def _store(user: User, grants: set[Grant]) -> None:
    wanted = {(ContentType.objects.get_for_model(model).pk, codename, str(pk)) for model, codename, pk in grants}
    stored = UserObjectPermission.objects.filter(user=user)
    rows = stored.values_list("content_type", "permission__codename", "object_pk", "pk")
    held = {row[:3]: row[3] for row in rows}
    if ended := [pk for grant, pk in held.items() if grant not in wanted]:
        stored.filter(pk__in=ended).delete()
    if new := wanted - held.keys():
        named = Permission.objects.filter(codename__in={codename for _kind, codename, _pk in new}).order_by()
        ids = {(kind, codename): pk for kind, codename, pk in named.values_list("content_type", "codename", "pk")}
        UserObjectPermission.objects.bulk_create(
            UserObjectPermission(user=user, permission_id=ids[kind, codename], content_type_id=kind, object_pk=pk)
            for kind, codename, pk in new
        )
