"""The ministry's acts, with fictional values."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from oversight.services import determinations, inquiries, notices
from tests.oversight.years import YEAR

NOTICE = {
    "addressee": "Fictional Mills",
    "address": "1, rue Fictive",
    "facts": "A <b>fictional</b> breach.",
    "instructions": "Fictional instructions.",
    "signatory_title": "Test director",
    "language": "en",
}


def in_days(days):
    return timezone.localdate() + timedelta(days=days)


def ask(user, establishment, **values):
    usual = {"kind": "information", "subject": "Gas invoices", "text": "Send them.", "due_on": in_days(10)}
    return inquiries.ask(user, establishment, YEAR, **usual | values)


def determine(user, establishment, co2e="50000", year=YEAR, ground="late"):
    return determinations.determine(user, establishment, year, ground=ground, co2e=Decimal(co2e), reasons="Capacity.")


def issue(user, establishment, **values):
    usual = NOTICE | {"breach": "report", "is_natural_person": False, "imposes_penalty": True}
    return notices.issue_notice(user, establishment, YEAR, **usual | values)
