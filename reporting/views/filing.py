"""The page where a signatory reviews a report, attests it and files it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts import access
from accounts.errors import Refused
from accounts.views.form_page import posted
from reporting.forms.reports import AttestationForm
from reporting.models import Filing
from reporting.presentation import version_context
from reporting.progress import Draft
from reporting.services import versions
from reporting.services.drafts import Conflict
from reporting.views.reports import load_report


def attest_and_file(request: HttpRequest, pk: int) -> HttpResponse:
    user = access.signed_in(request)
    report = load_report(request, pk, "sign_report")
    form = AttestationForm(posted(request))
    has_changed = False
    if form.is_valid():
        sent = form.cleaned_data
        try:
            filing = versions.file_report(user, report, sent["revision"], sent["title"], sent["digest"])
        except Refused as refusal:
            form.add_error(None, str(refusal))
            has_changed = isinstance(refusal, Conflict)
        else:
            messages.success(request, _("The report is filed. Keep its receipt."))
            return redirect("reporting:version", filing.version_id)

    version = versions.candidate(report)
    draft = Draft(user, report)
    shown = {"revision": report.revision, "digest": version.digest}
    if has_changed:
        form.resume_from(**shown, attested=False)
    titles = Filing.objects.filter(signatory=user, version__report__organization=report.organization)
    form.initial = shown | {"title": titles.values_list("signatory_title", flat=True).last()}
    context = version_context(version, draft.source_links if draft.result else ()) | {
        "report": report,
        "draft": draft,
        "form": form,
        "totals_link": reverse("reporting:report_totals", args=[pk]),
        "obstacles": versions.obstacles(version),
        "is_filed": version == draft.filed,
        "year_is_open": report.year >= timezone.localdate().year,
        "attestation": versions.ATTESTATION,
    }
    return render(request, "reporting/report_file.html", context)
