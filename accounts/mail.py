"""Plain-text e-mail. It leaves once the transaction commits, and a mail server's failure is logged, not raised."""

from collections.abc import Iterable, Mapping, Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.utils import translation
from django_stubs_ext import StrOrPromise

from accounts.models import User


def notify(users: Iterable[User], subject: StrOrPromise, body: StrOrPromise, path: str = "", **values: object) -> None:
    """Write to each user apart, in their language.

    `subject` and `body` are lazy translations whose %(placeholders)s are filled from `values`; `path` becomes a link.
    """
    for user in dict.fromkeys(users):
        if user.is_active:
            send(user.email, [user.language], subject, body, path, values)


def send(
    address: str,
    languages: Sequence[str],
    subject: StrOrPromise,
    body: StrOrPromise,
    path: str,
    values: Mapping[str, object],
) -> None:
    transaction.on_commit(compose(address, languages, subject, body, path, values).send, robust=True)


def compose(
    address: str,
    languages: Sequence[str],
    subject: StrOrPromise,
    body: StrOrPromise,
    path: str,
    values: Mapping[str, object],
) -> EmailMessage:
    subjects, bodies = [], []
    for language in languages:
        with translation.override(language):
            subjects.append(str(subject) % values)
            bodies.append(str(body) % values + (f"\n\n{settings.SITE_URL}{path}" if path else ""))
    one_line = " ".join(" / ".join(subjects).split())
    return EmailMessage(settings.EMAIL_SUBJECT_PREFIX + one_line, "\n\n* * *\n\n".join(bodies) + "\n", to=[address])
