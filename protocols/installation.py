"""The settings that a programme leaves to the installation. Each report keeps those in force when it was opened."""

from typing import Any

from django.conf import settings
from django.core.checks import Error

from protocols.programmes import PROGRAMME_KEYS, programme


def chosen_settings(programme_key: str) -> dict[str, str]:
    return {
        choice.key: settings.PROGRAMME_SETTINGS.get(choice.key) or choice.default or ""
        for choice in programme(programme_key).installation_settings
    }


def check_settings(**checked: Any) -> list[Error]:
    errors = []
    for rules in map(programme, PROGRAMME_KEYS):
        for choice in rules.installation_settings:
            if chosen_settings(rules.key)[choice.key] not in (options := rules.options_of(choice)):
                message = f"DECLARA_{choice.key.upper()} must be one of {', '.join(options)}."
                errors.append(Error(message, id="protocols.E001"))
    return errors
