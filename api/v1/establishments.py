from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from accounts.errors import Refused
from api.http.calls import Call
from api.http.operations import Page, Topic
from api.http.shapes import ModelShape, checked
from api.models import Scope
from protocols.programmes import PROGRAMME_KEYS
from reporting.forms.establishments import ContactForm, EstablishmentForm, FacilityForm, NewEstablishmentForm, UnitForm
from reporting.models import Contact, Establishment, Facility, Unit
from reporting.services import establishments as services

operation = Topic(_("Establishments"))
FORMS: dict[type[services.Part], Any] = {Contact: ContactForm, Facility: FacilityForm, Unit: UnitForm}


class EstablishmentSerializer(ModelShape):
    programme = serializers.ChoiceField(PROGRAMME_KEYS, required=False)
    settings = serializers.DictField(
        child=serializers.CharField(), required=False, help_text=_("The programme’s own choices, such as the province.")
    )

    class Meta:
        model = Establishment
        fields = ["id", *services.ESTABLISHMENT_FIELDS, "closed_on"]
        read_only_fields = ["closed_on"]
        # The form checks these: it knows the row, and that a new one takes its operator's NEQ.
        extra_kwargs: dict[str, Any] = {"ministry_number": {"validators": []}, "neq": {"required": False}}


class ContactSerializer(ModelShape):
    class Meta:
        model = Contact
        fields = ["id", "establishment", *services.PART_FIELDS[Contact]]
        read_only_fields = ["establishment"]


class FacilitySerializer(ModelShape):
    class Meta:
        model = Facility
        fields = ["id", "establishment", *services.PART_FIELDS[Facility]]
        read_only_fields = ["establishment"]


class UnitSerializer(ModelShape):
    class Meta:
        model = Unit
        fields = ["id", "facility", *services.PART_FIELDS[Unit]]
        read_only_fields = ["facility"]


def load_unit(call: Call, pk: int) -> Unit:
    return call.load_part(Unit, pk, Establishment, "facility__establishment")


def _save(call: Call, part: services.P) -> services.P:
    return services.save_part(call.user, part, **checked(FORMS[type(part)], part, call.body))


@operation("GET establishments/", _("List the establishments"), gives=Page(EstablishmentSerializer))
def list_establishments(call: Call) -> QuerySet[Establishment]:
    return call.permitted(Establishment).order_by("pk")


@operation(
    "POST establishments/",
    _("Add an establishment"),
    scope=Scope.MANAGE,
    takes=EstablishmentSerializer,
    gives=EstablishmentSerializer,
    creates=True,
)
def add_establishment(call: Call) -> Establishment:
    call.require_administrator()
    values = checked(NewEstablishmentForm, Establishment(neq=call.organization.neq), call.body)
    if services.claimable(values["ministry_number"]):
        raise Refused(gettext("The ministry already knows this establishment. Send the same body to claims/."))
    return services.create_establishment(call.user, call.organization, **values)


@operation("GET establishments/<int:pk>/", _("Read an establishment"), gives=EstablishmentSerializer)
def get_establishment(call: Call, pk: int) -> Establishment:
    return call.load(Establishment, pk)


@operation(
    "PATCH establishments/<int:pk>/",
    _("Edit an establishment"),
    takes=EstablishmentSerializer,
    gives=EstablishmentSerializer,
)
def change_establishment(call: Call, pk: int) -> Establishment:
    establishment = call.load(Establishment, pk)
    values = checked(EstablishmentForm, establishment, call.body)
    return services.change_establishment(call.user, establishment, **values)


@operation("GET establishments/<int:pk>/contacts/", _("List its contacts"), gives=Page(ContactSerializer))
def list_contacts(call: Call, pk: int) -> QuerySet[Contact]:
    return call.load(Establishment, pk).contacts.all()


@operation(
    "POST establishments/<int:pk>/contacts/",
    _("Add a contact"),
    takes=ContactSerializer,
    gives=ContactSerializer,
    creates=True,
)
def add_contact(call: Call, pk: int) -> Contact:
    return _save(call, Contact(establishment=call.load(Establishment, pk)))


@operation("PATCH contacts/<int:pk>/", _("Edit a contact"), takes=ContactSerializer, gives=ContactSerializer)
def change_contact(call: Call, pk: int) -> Contact:
    return _save(call, call.load_part(Contact, pk, Establishment))


@operation("DELETE contacts/<int:pk>/", _("Remove a contact"))
def remove_contact(call: Call, pk: int) -> None:
    services.remove_part(call.user, call.load_part(Contact, pk, Establishment))


@operation("GET establishments/<int:pk>/facilities/", _("List its facilities"), gives=Page(FacilitySerializer))
def list_facilities(call: Call, pk: int) -> QuerySet[Facility]:
    return call.load(Establishment, pk).facilities.order_by("pk")


@operation(
    "POST establishments/<int:pk>/facilities/",
    _("Add a facility"),
    takes=FacilitySerializer,
    gives=FacilitySerializer,
    creates=True,
)
def add_facility(call: Call, pk: int) -> Facility:
    return _save(call, Facility(establishment=call.load(Establishment, pk)))


@operation("PATCH facilities/<int:pk>/", _("Edit a facility"), takes=FacilitySerializer, gives=FacilitySerializer)
def change_facility(call: Call, pk: int) -> Facility:
    return _save(call, call.load_part(Facility, pk, Establishment))


@operation("DELETE facilities/<int:pk>/", _("Remove a facility, with its units"))
def remove_facility(call: Call, pk: int) -> None:
    services.remove_part(call.user, call.load_part(Facility, pk, Establishment))


@operation("GET facilities/<int:pk>/units/", _("List a facility’s units"), gives=Page(UnitSerializer))
def list_units(call: Call, pk: int) -> QuerySet[Unit]:
    return call.load_part(Facility, pk, Establishment).units.order_by("pk")


@operation("POST facilities/<int:pk>/units/", _("Add a unit"), takes=UnitSerializer, gives=UnitSerializer, creates=True)
def add_unit(call: Call, pk: int) -> Unit:
    return _save(call, Unit(facility=call.load_part(Facility, pk, Establishment)))


@operation("PATCH units/<int:pk>/", _("Edit a unit"), takes=UnitSerializer, gives=UnitSerializer)
def change_unit(call: Call, pk: int) -> Unit:
    return _save(call, load_unit(call, pk))


@operation("DELETE units/<int:pk>/", _("Remove a unit"))
def remove_unit(call: Call, pk: int) -> None:
    services.remove_part(call.user, load_unit(call, pk))
