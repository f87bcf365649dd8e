from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from django.contrib.auth.signals import user_logged_in

        from accounts.access import GRANT_SOURCES
        from accounts.expiry import keep_csrf_secret
        from accounts.frozen import install_triggers
        from accounts.grants import organization_grants
        from accounts.views import navigation
        from ui.navigation import HOME_PANELS, MENU

        GRANT_SOURCES.append(organization_grants)
        MENU.add(navigation.menu, order=80)
        HOME_PANELS.add(navigation.home_panels, order=0)
        user_logged_in.connect(keep_csrf_secret)
        post_migrate.connect(install_triggers, sender=self)
