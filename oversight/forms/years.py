from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from oversight.years.lists import LISTS, NO_GAS
from oversight.years.ranking import RULES
from oversight.years.sectors import Sector
from protocols.templatetags.figures import gas as gas_name
from reporting.models import Region

ANY = [("", _("All"))]


def gas_label(key: str) -> str:
    return str(_("Not broken down (published register)")) if key == NO_GAS else gas_name(key)


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Name, number or NAICS code"), required=False, max_length=200, widget=forms.SearchInput)
    sector = forms.ChoiceField(label=_("Sector"), choices=ANY + Sector.choices, required=False)
    region = forms.ChoiceField(label=_("Region"), choices=ANY + Region.choices, required=False)


class ListForm(FilterForm):
    show = forms.ChoiceField(
        label=_("List"), choices=[(key, each.label) for key, each in LISTS.items()], required=False
    )
    gas = forms.ChoiceField(label=_("Gas"), required=False)
    order = forms.ChoiceField(
        label=_("Order"), choices=[("", _("Largest first")), ("name", _("By name"))], required=False
    )
    field_order = ["show"]

    def __init__(self, *arguments: Any, gases: Iterable[str]) -> None:
        super().__init__(*arguments)
        self.fields["gas"].choices = ANY + [(key, gas_label(key)) for key in sorted(gases)]  # type: ignore[attr-defined]


class RankingForm(FilterForm):
    reason = forms.ChoiceField(
        label=_("Reason"), choices=ANY + [(key, rule.label) for key, rule in RULES.items()], required=False
    )
    field_order = ["reason"]
