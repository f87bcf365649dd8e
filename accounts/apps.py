from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from accounts.access import GRANT_SOURCES
        from accounts.frozen import install_triggers
        from accounts.grants import organization_grants

        GRANT_SOURCES.append(organization_grants)
        post_migrate.connect(install_triggers, sender=self)
