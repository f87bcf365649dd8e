"""Files that support a draft's data."""

import hashlib
import re
import unicodedata
from pathlib import PurePosixPath
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.db import transaction
from django.db.models import Count, Sum
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import audit
from accounts.changes import locked, save_values
from accounts.errors import Refused
from accounts.models import User
from reporting.models import Evidence, KeptFile, Report, Source, Version
from reporting.services.drafts import hold

MEGABYTE = 1024 * 1024
LIMITS = {"file_mb": 25, "report_mb": 1000, "files": 500}
LONGEST_STEM, LONGEST_SUFFIX = 120, 12

ADDED = audit.Action("evidence.added", _("Evidence attached"))
REMOVED = audit.Action("evidence.removed", _("Evidence removed from the draft"))


@transaction.atomic
def attach_evidence(
    user: User, report: Report, file: "File[Any]", *, source: Source | None = None, description: str = ""
) -> Evidence:
    """With no source, the file supports the report as a whole. Any type is taken: files are only ever downloaded."""
    hold(user, report)
    if source and not report.sources.filter(pk=source.pk).exists():
        raise Refused(gettext("This source is not part of this report."))
    name = safe_name(file.name or "")
    _check_limits(report, name, file.size)
    hashed = hashlib.sha256()
    for chunk in file.chunks():
        hashed.update(chunk)
    if same := report.evidence.filter(source=source, digest=hashed.hexdigest()).first():
        message = gettext("“%(name)s” is already attached here, as “%(other)s”.")
        raise Refused(message % {"name": name, "other": same.name})
    evidence = Evidence(report=report, source=source, size=file.size, digest=hashed.hexdigest(), added_by=user)
    # The row is validated and saved first, so that a refusal leaves no file behind.
    values = {"name": name, "description": " ".join(description.replace("\x00", "").split())}
    path = f"evidence/{report.pk}/{uuid4().hex}"
    save_values(evidence, values | {"file": path}, [*values, "file"])
    evidence.file.save(path, file)
    audit.record(user, ADDED, report, report.organization, name=name, digest=evidence.digest)
    return evidence


@transaction.atomic
def remove_evidence(user: User, evidence: Evidence) -> None:
    """From the draft. A version that holds the file keeps it."""
    report = evidence.report
    hold(user, report)
    evidence = locked(evidence)
    evidence.delete()
    if not KeptFile.objects.filter(file=evidence.file.name).exists():
        transaction.on_commit(lambda: evidence.file.delete(save=False))
    audit.record(user, REMOVED, report, report.organization, name=evidence.name, digest=evidence.digest)


def keep_files(version: Version, **signal: Any) -> None:
    """As a version is frozen, under its report's lock."""
    stored = dict(version.report.evidence.values_list("digest", "file"))
    KeptFile.objects.bulk_create(KeptFile(version=version, digest=digest, file=name) for digest, name in stored.items())


def safe_name(name: str) -> str:
    """Fit for a header and for an archive on any system: no folder, no control or direction character."""
    last = unicodedata.normalize("NFC", name).replace("\\", "/").rpartition("/")[2]
    path = PurePosixPath(re.sub(r'[<>:"|?*]', "_", "".join(filter(str.isprintable, last))).strip(" .") or "_")
    return path.stem[:LONGEST_STEM] + path.suffix[:LONGEST_SUFFIX]


def _check_limits(report: Report, name: str, size: int) -> None:
    if not size:
        raise Refused(gettext("“%(name)s” is empty.") % {"name": name})
    if size > LIMITS["file_mb"] * MEGABYTE:
        raise Refused(gettext("“%(name)s” is over the limit of %(file_mb)s MB.") % ({"name": name} | LIMITS))
    held = report.evidence.aggregate(count=Count("pk"), size=Sum("size", default=0))
    if held["count"] >= LIMITS["files"] or held["size"] + size > LIMITS["report_mb"] * MEGABYTE:
        raise Refused(gettext("A report holds at most %(files)s files, and %(report_mb)s MB in all.") % LIMITS)
