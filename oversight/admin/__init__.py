"""The ministry's site. It holds only what is listed here: other apps' own admins would expose their permissions."""

from typing import Any

from django.contrib.admin import AdminSite
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.models import AuditEvent, Organization, User
from oversight import reading
from oversight.admin.accounts import AuditEventAdmin, OrganizationAdmin, StaffAdmin
from oversight.admin.circumstances import CircumstancesAdmin
from oversight.admin.corrections import CorrectionAdmin
from oversight.admin.editions import ProposalAdmin
from oversight.admin.releases import ReleaseAdmin
from oversight.admin.reports import EstablishmentAdmin, ReportAdmin, VersionAdmin
from oversight.admin.verifications import AccreditationAdmin, EngagementAdmin
from oversight.models import Proposal, Release
from reporting.models import Circumstances, Correction, Establishment, Report, Version
from verification.models import Accreditation, Engagement


class MinistrySite(AdminSite):
    site_title = "Déclara"
    index_title = _("Ministry")
    index_template = "oversight/index.html"
    enable_nav_sidebar = False

    def admin_view(self, view: Any, cacheable: bool = False) -> Any:
        return super().admin_view(reading.recorded(view), cacheable)

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """In the order of registration, which is that of use."""
        rank = list(self._registry).index
        apps = super().get_app_list(request, app_label)
        for app in apps:
            app["models"].sort(key=lambda entry: rank(entry["model"]))
        return sorted(apps, key=lambda app: rank(app["models"][0]["model"]))


site = MinistrySite()
site.disable_action("delete_selected")
site.register(Report, ReportAdmin)
site.register(Version, VersionAdmin)
site.register(Correction, CorrectionAdmin)
site.register(Establishment, EstablishmentAdmin)
site.register(Circumstances, CircumstancesAdmin)
site.register(Engagement, EngagementAdmin)
site.register(Accreditation, AccreditationAdmin)
site.register(Release, ReleaseAdmin)
site.register(Proposal, ProposalAdmin)
site.register(Organization, OrganizationAdmin)
site.register(AuditEvent, AuditEventAdmin)
site.register(User, StaffAdmin)
