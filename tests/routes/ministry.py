from django.core.files.base import ContentFile

from oversight.notice_files import file_of
from oversight.services.inquiries import answer
from reporting.models import Establishment
from reporting.services.claims import claim_establishment
from tests.factories import make_user
from tests.oversight.acts import ask, determine, issue
from tests.routes import MARKER, Audience, Route, once
from tests.routes.rights import ADMINISTRATORS_ALONE, EMITTER, SIGNING, Rights, page

SITE = {"ministry_number": "X8000000", "naics": "322121", "address": "-", "municipality": "-", "region": "04"}


def claim(tenant):
    Establishment.objects.create(name="A fictional mill", **SITE)
    return claim_establishment(tenant.owner, tenant.organization, name=f"{MARKER} mill", **SITE)


@once
def auditor(tenant):
    return make_user(is_staff=True, is_superuser=True)


def inquiry(tenant):
    return ask(auditor(tenant), tenant.establishment, subject=MARKER, text=MARKER)


def answered(tenant):
    message = answer(tenant.owner, inquiry(tenant), text=MARKER, file=ContentFile(MARKER.encode(), f"{MARKER}.txt"))
    return message.inquiry, message


def notice(tenant):
    return issue(auditor(tenant), tenant.establishment, facts=MARKER)


def one_of_each(tenant):
    inquiry(tenant), notice(tenant), determine(auditor(tenant), tenant.establishment)
    return ()


ROUTES = [
    Route("ministry:acts", one_of_each, rights=page(EMITTER), audience=Audience.SIGNED_IN),
    Route("ministry:inquiry", inquiry, {"text": "An answer"}, Rights(EMITTER, EMITTER, SIGNING)),
    Route("ministry:answer_file", answered),
    Route("ministry:determination", lambda tenant: determine(auditor(tenant), tenant.establishment)),
    Route("ministry:notice", notice),
    Route("ministry:notice_pdf", lambda tenant: file_of(notice(tenant)).notice),
    Route("reporting:claim_withdraw", claim, {}, ADMINISTRATORS_ALONE),
]
