from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class OversightConfig(AppConfig):
    name = "oversight"
    verbose_name = _("Ministry")

    def ready(self) -> None:
        from oversight import navigation
        from ui.navigation import HOME_PANELS, MENU

        MENU.add(navigation.menu, order=60)
        HOME_PANELS.add(navigation.home_panels, order=10)
