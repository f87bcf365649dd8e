from datetime import date

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from api.http.calls import Call
from api.http.operations import Page, Topic
from api.http.shapes import ModelShape
from reporting.models import Calibration, Establishment, Instrument, Report, Source
from reporting.review.calibrations import due_after
from reporting.services import instruments as services

operation = Topic(_("Instruments"))


class CalibrationSerializer(ModelShape):
    class Meta:
        model = Calibration
        fields = ["id", *services.CALIBRATION_FIELDS, "is_struck"]
        read_only_fields = ["is_struck"]


class InstrumentSerializer(ModelShape):
    calibrations = CalibrationSerializer(many=True, read_only=True)
    due_on = serializers.SerializerMethodField()

    class Meta:
        model = Instrument
        fields = ["id", "establishment", *services.INSTRUMENT_FIELDS, "due_on", "calibrations"]
        read_only_fields = ["establishment"]

    def get_due_on(self, instrument: Instrument) -> date | None:
        return max((due_after(each) for each in instrument.calibrations.all() if not each.is_struck), default=None)


def _covered(call: Call) -> QuerySet[Instrument]:
    return services.visible_instruments(call.user).filter(establishment__in=call.permitted(Establishment))


def _save(call: Call, instrument: Instrument) -> Instrument:
    name = call.body.get("source_name", "")
    sources = Source.objects.filter(report__in=call.permitted(Report).filter(establishment=instrument.establishment_id))
    if name not in ("", instrument.source_name) and not sources.filter(name=name).exists():
        raise serializers.ValidationError({"source_name": gettext("The establishment has no source of this name.")})
    return services.save_instrument(call.user, instrument, **call.body)


@operation(
    "GET establishments/<int:pk>/instruments/",
    _("List its instruments and their calibrations"),
    gives=Page(InstrumentSerializer),
)
def list_instruments(call: Call, pk: int) -> QuerySet[Instrument]:
    listed = _covered(call).filter(establishment=call.load(Establishment, pk))
    return listed.prefetch_related("calibrations").order_by("pk")


@operation(
    "POST establishments/<int:pk>/instruments/",
    _("Add an instrument"),
    takes=InstrumentSerializer,
    gives=InstrumentSerializer,
    creates=True,
)
def add_instrument(call: Call, pk: int) -> Instrument:
    return _save(call, Instrument(establishment=call.load(Establishment, pk), organization=call.organization))


@operation(
    "PATCH instruments/<int:pk>/", _("Edit the instrument"), takes=InstrumentSerializer, gives=InstrumentSerializer
)
def change_instrument(call: Call, pk: int) -> Instrument:
    return _save(call, get_object_or_404(_covered(call), pk=pk))


@operation("DELETE instruments/<int:pk>/", _("Remove an instrument"))
def remove_instrument(call: Call, pk: int) -> None:
    services.remove_instrument(call.user, get_object_or_404(_covered(call), pk=pk))


@operation(
    "POST instruments/<int:pk>/calibrations/",
    _("Record a calibration"),
    takes=CalibrationSerializer,
    gives=CalibrationSerializer,
    creates=True,
)
def record_calibration(call: Call, pk: int) -> Calibration:
    return services.record_calibration(call.user, get_object_or_404(_covered(call), pk=pk), **call.body)


@operation("DELETE calibrations/<int:pk>/", _("Strike out this calibration"))
def strike_calibration(call: Call, pk: int) -> None:
    services.strike_calibration(call.user, get_object_or_404(Calibration, pk=pk, instrument__in=_covered(call)))
