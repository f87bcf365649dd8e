from django.apps import AppConfig
from django.utils.dateformat import DateFormat
from django.utils.translation import get_language

english_suffix = DateFormat.S


def ordinal_suffix(self: DateFormat) -> str:
    if (get_language() or "").startswith("fr"):
        return "er" if self.j() == 1 else ""
    return english_suffix(self)


class UiConfig(AppConfig):
    name = "ui"

    def ready(self) -> None:
        # Django's suffix is English in every language, and has no hook. Every page and PDF dates through it.
        DateFormat.S = ordinal_suffix  # type: ignore[method-assign]
