from django.apps import AppConfig
from django.utils.translation import get_language

from protocols.engine.text import Text


class ProtocolsConfig(AppConfig):
    name = "protocols"

    def ready(self) -> None:
        Text.current_language = staticmethod(get_language)
