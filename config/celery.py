"""Start a worker with `celery --app config.celery worker`."""

import os

from celery import Celery
from django.apps import AppConfig

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("declara")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


class CeleryConfig(AppConfig):
    """Loads this module with Django, and so spares the commands that run without Django."""

    name = "config"
