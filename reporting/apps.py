from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ReportingConfig(AppConfig):
    name = "reporting"
    verbose_name = _("Reporting")

    def ready(self) -> None:
        from accounts.access import GRANT_SOURCES
        from reporting.grants import emitter_grants

        GRANT_SOURCES.append(emitter_grants)

        from reporting.views.establishments import home_panels
        from ui.navigation import HOME_PANELS

        HOME_PANELS.add(home_panels, order=20)

        from reporting.services.claims import claim_grants
        from reporting.views.claims import claim_panels

        GRANT_SOURCES.append(claim_grants)
        HOME_PANELS.add(claim_panels, order=22)
