import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.formats import number_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.forms.fields import CodeField
from reporting.models import Contact, Establishment, Facility, Unit
from reporting.services.establishments import ESTABLISHMENT_FIELDS, PART_FIELDS, claimable, name_is_taken

# A box drawn loosely round Québec: it catches swapped coordinates and a forgotten minus sign.
LATITUDES = (44, 63)
LONGITUDES = (-80, -56)


class DegreesField(forms.Field):
    """Decimal degrees. They have no thousands, so a comma is a decimal mark in either language."""

    def __init__(self, bounds: tuple[int, int], **options: Any) -> None:
        super().__init__(required=False, widget=forms.TextInput({"inputmode": "text"}), **options)
        self.bounds = bounds

    def prepare_value(self, value: Any) -> Any:
        return number_format(value.normalize()) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        text = re.sub(r"[\s°]", "", value or "").replace(",", ".").replace("−", "-").replace("–", "-")
        if not text:
            return None
        if not re.fullmatch(r"[+-]?[0-9]{1,3}(\.[0-9]{1,20})?", text):
            raise forms.ValidationError(gettext("Enter decimal degrees, as in the example."))
        low, high = self.bounds
        if not low <= Decimal(text) <= high:
            message = gettext("In Québec, this coordinate lies between %(low)s and %(high)s.")
            raise forms.ValidationError(message % {"low": low, "high": high})
        # Maps give many more places; the sixth is about 10 cm.
        return round(Decimal(text), 6)


class EstablishmentForm(forms.ModelForm[Establishment]):
    latitude = DegreesField(LATITUDES, label=_("Latitude"), help_text=_("In decimal degrees, such as 46.3432."))
    longitude = DegreesField(LONGITUDES, label=_("Longitude"), help_text=_("In decimal degrees, such as -72.5421."))

    class Meta:
        model = Establishment
        fields = ESTABLISHMENT_FIELDS
        field_classes = dict.fromkeys(["ministry_number", "neq", "naics", "npri_number", "postal_code"], CodeField)
        help_texts = {
            "ministry_number": _("The number that the ministry gave the establishment: 8 digits, or X and 7 digits."),
            "neq": _("10 digits."),
            "naics": _("The 6 digits of its main activity in the North American Industry Classification System."),
            "npri_number": _("Its identifier in the National Pollutant Release Inventory."),
        }

    def clean_postal_code(self) -> str:
        code = self.cleaned_data["postal_code"]
        if code and not re.fullmatch(r"([A-Z][0-9]){3}", code):
            raise forms.ValidationError(gettext("A postal code is written like G1A 1A1."))
        return f"{code[:3]} {code[3:]}".strip()

    def clean(self) -> None:
        super().clean()
        for name, other in (("latitude", "longitude"), ("longitude", "latitude")):
            if name not in self.errors and self.cleaned_data[name] is None and self.cleaned_data.get(other):
                self.add_error(name, gettext("Give both coordinates, or neither."))


class NewEstablishmentForm(EstablishmentForm):
    def is_claim(self) -> bool:
        return claimable(self.cleaned_data.get("ministry_number", "")) is not None

    def validate_unique(self) -> None:
        if not self.is_claim():
            super().validate_unique()


class ContactForm(forms.ModelForm[Contact]):
    class Meta:
        model = Contact
        fields = PART_FIELDS[Contact]
        widgets = {"phone": forms.TelInput}


class NamedPartForm(forms.ModelForm[Any]):
    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        if name_is_taken(self.instance, name):
            raise forms.ValidationError(gettext("This name is already in use here. Choose another."))
        return name


class FacilityForm(NamedPartForm):
    class Meta:
        model = Facility
        fields = PART_FIELDS[Facility]
        help_texts = {"name": _("A part of the establishment, such as a steam plant or a mill.")}


class UnitForm(NamedPartForm):
    class Meta:
        model = Unit
        fields = PART_FIELDS[Unit]
        help_texts = {"name": _("A piece of equipment, such as a boiler or a kiln.")}
