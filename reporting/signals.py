"""Sent inside the transaction, so a receiver that raises undoes the change."""

from django.dispatch import Signal

version_frozen = Signal()  # version, user; only for a new version
report_filed = Signal()  # filing, user; only for a new filing
