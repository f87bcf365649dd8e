"""Measuring instruments and their calibration records (s. 7.1)."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import access, audit
from accounts.changes import locked, save_values
from accounts.errors import Refused
from accounts.models import User
from reporting.models import Calibration, Establishment, Instrument

INSTRUMENT_FIELDS = ["name", "description", "source_name", "interval_months", "in_service_on", "retired_on"]
CALIBRATION_FIELDS = ["calibrated_on", "error_percent", "performed_by", "certificate"]

SAVED = audit.Action("instrument.saved", _("Instrument saved"))
REMOVED = audit.Action("instrument.removed", _("Instrument removed"))
CALIBRATED = audit.Action("calibration.recorded", _("Calibration recorded"))
STRUCK = audit.Action("calibration.struck", _("Calibration struck out"))


def visible_instruments(user: User) -> QuerySet[Instrument]:
    return Instrument.objects.filter(
        establishment__in=access.permitted(user, Establishment), organization=F("establishment__organization")
    )


def add_instrument(user: User, establishment: Establishment, **values: Any) -> Instrument:
    new = Instrument(establishment=establishment, organization=establishment.operator)
    return save_instrument(user, new, **values)


@transaction.atomic
def save_instrument(user: User, instrument: Instrument, **values: Any) -> Instrument:
    instrument = _held(user, instrument)
    changes = save_values(instrument, values, INSTRUMENT_FIELDS)
    if instrument.retired_on and instrument.retired_on < instrument.in_service_on:
        raise Refused(gettext("An instrument cannot leave service before it enters it."))
    if changes:
        _record(user, SAVED, instrument, changes=changes)
    return instrument


@transaction.atomic
def remove_instrument(user: User, instrument: Instrument) -> None:
    instrument = _held(user, instrument)
    if instrument.calibrations.exists():
        raise Refused(gettext("Calibration records are kept. Enter the day on which it left service instead."))
    instrument.delete()
    _record(user, REMOVED, instrument)


@transaction.atomic
def record_calibration(user: User, instrument: Instrument, **values: Any) -> Calibration:
    instrument = _held(user, instrument)
    calibration = Calibration(instrument=instrument)
    save_values(calibration, values, CALIBRATION_FIELDS)
    if calibration.calibrated_on > timezone.localdate():
        raise Refused(gettext("Record a calibration once it is done."))
    _record(user, CALIBRATED, instrument, calibration=calibration.pk, **values)
    return calibration


@transaction.atomic
def strike_calibration(user: User, calibration: Calibration) -> None:
    instrument = _held(user, calibration.instrument)
    if instrument.calibrations.filter(pk=calibration.pk, is_struck=False).update(is_struck=True):
        _record(user, STRUCK, instrument, calibration=calibration.pk)


def _held(user: User, instrument: Instrument) -> Instrument:
    establishment = locked(instrument.establishment)
    access.require(user, "prepare_establishment", establishment)
    if instrument.organization_id != establishment.organization_id:
        raise PermissionDenied(gettext("Your role does not allow this action."))
    return locked(instrument) if instrument.pk else instrument


def _record(user: User, action: audit.Action, instrument: Instrument, **details: Any) -> None:
    audit.record(user, action, instrument.establishment, instrument.organization, name=instrument.name, **details)
