import re
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.utils.formats import number_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.forms.fields import CodeField
from protocols.programmes import PROGRAMME_KEYS, programme
from reporting.models import Contact, Establishment, Facility, Unit
from reporting.services.establishments import ESTABLISHMENT_FIELDS, PART_FIELDS, claimable, name_is_taken

LOCAL_IDENTIFIERS = ("neq", "region")


class DegreesField(forms.Field):
    """Decimal degrees. They have no thousands, so a comma is a decimal mark in either language."""

    bounds = (-180, 180)

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, widget=forms.TextInput({"inputmode": "text"}), **options)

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
            message = gettext("For this programme, this coordinate lies between %(low)s and %(high)s.")
            raise forms.ValidationError(message % {"low": low, "high": high})
        # Maps give many more places; the sixth is about 10 cm.
        return round(Decimal(text), 6)


class EstablishmentForm(forms.ModelForm[Establishment]):
    """Drawn for one programme. The API sends that programme's settings together; a browser, a field for each."""

    latitude = DegreesField(label=_("Latitude"), help_text=_("In decimal degrees, such as 46.3432."))
    longitude = DegreesField(label=_("Longitude"), help_text=_("In decimal degrees, such as -72.5421."))

    class Meta:
        model = Establishment
        fields = ESTABLISHMENT_FIELDS
        widgets = {"programme": forms.HiddenInput}
        field_classes = dict.fromkeys(["ministry_number", "neq", "naics", "npri_number", "postal_code"], CodeField)
        help_texts = {
            "neq": _("10 digits."),
            "naics": _("The 6 digits of its main activity in the North American Industry Classification System."),
            "npri_number": _("Its identifier in the National Pollutant Release Inventory."),
        }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        key = self.data.get("programme") or self.initial.get("programme", "")
        self.rules = rules = programme(key if key in PROGRAMME_KEYS else self.instance.programme)
        self.initial["programme"], self.fields["programme"].required = rules.key, False
        del self.fields["settings"]
        self.fields["ministry_number"].help_text = str(rules.territory.number_form)
        self.sent_settings = sent if isinstance(sent := self.data.get("settings"), dict) else {}
        if self.sent_settings:
            self.data = {**self.sent_settings, **self.data}
        for choice in rules.filer_settings:
            self.fields[choice.key] = forms.ChoiceField(
                label=str(choice.label),
                choices=[("", "—"), *((option, str(label)) for option, label in rules.options_of(choice).items())],
                initial=self.instance.settings.get(choice.key),
            )
        self.order_fields(["name", *(choice.key for choice in rules.filer_settings)])
        for name in LOCAL_IDENTIFIERS:
            self.fields[name].required = True
            if name not in rules.territory.identifiers:
                del self.fields[name]
        for name, bounds in (("latitude", rules.territory.latitudes), ("longitude", rules.territory.longitudes)):
            cast(DegreesField, self.fields[name]).bounds = bounds

    def _post_clean(self) -> None:
        """The settings' own fields have said what is wrong with them: the model need not say it again."""
        if not self.errors.keys() & {choice.key for choice in self.rules.filer_settings}:
            super()._post_clean()  # type: ignore[misc]
        self.cleaned_data["settings"] = self.instance.settings

    def clean_postal_code(self) -> str:
        code = self.cleaned_data["postal_code"]
        if code and not re.fullmatch(r"([A-Z][0-9]){3}", code):
            raise forms.ValidationError(gettext("A postal code is written like G1A 1A1."))
        return f"{code[:3]} {code[3:]}".strip()

    def clean(self) -> None:
        super().clean()
        answers = {choice.key: self.cleaned_data.pop(choice.key, "") for choice in self.rules.filer_settings}
        absent = {name: "" for name in LOCAL_IDENTIFIERS if name not in self.fields}
        self.cleaned_data |= absent | {"programme": self.rules.key}
        self.instance.programme, self.instance.settings = self.rules.key, self.sent_settings | answers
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
