"""Serve with `gunicorn --config python:config.gunicorn`."""

import os

from config.logs import STRUCTURED

wsgi_app = "config.wsgi"
bind = f"{os.environ.get('DECLARA_HOST', '127.0.0.1')}:{os.environ.get('PORT', '8000')}"
workers = int(os.environ.get("WEB_CONCURRENCY") or os.cpu_count() or 1)
threads = 4
# The workers share one copy of the code, and a bad setting stops the start.
preload_app = True
timeout = 120
control_socket_disable = True
logconfig_dict = STRUCTURED
