"""The circumstances that only the ministry decides, such as a longer wait before the duty to report ends."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.access import signed_in
from accounts.errors import Refused
from oversight.admin.base import ReadOnlyAdmin
from protocols.engine.duties import Circumstance
from protocols.programmes import PROGRAMME_KEYS, programme
from reporting.models import Circumstances
from reporting.services.duties import TO_MARK, check_circumstances, mark_circumstances


def known() -> dict[str, Circumstance]:
    return {each.key: each for key in PROGRAMME_KEYS for each in programme(key).duties.circumstances}


class MarkForm(forms.ModelForm[Circumstances]):
    keys = forms.MultipleChoiceField(
        label=_("Circumstances"),
        help_text=_("They replace those that the ministry marked for this year and later ones. Tick none to end them."),
        choices=lambda: [(key, f"{each.label}. {each.help}") for key, each in known().items() if each.by_staff],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    class Meta:
        model = Circumstances
        fields = ["establishment", "first_year", "keys"]

    def clean(self) -> None:
        if not self.errors:
            sent = self.cleaned_data
            try:
                check_circumstances(sent["establishment"], sent["first_year"], sent["keys"], by_staff=True)
            except Refused as refusal:
                raise forms.ValidationError(str(refusal)) from refusal


class CircumstancesAdmin(ReadOnlyAdmin):
    form = MarkForm
    autocomplete_fields = ["establishment"]
    list_display = ["establishment", "first_year", "stated", "by_staff"]
    list_display_links = None
    list_filter = ["by_staff"]
    search_fields = ["establishment__name", "establishment__ministry_number"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("establishment")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm(TO_MARK)

    @admin.display(description=_("circumstances"))
    def stated(self, row: Circumstances) -> str | None:
        return " · ".join(str(each.label) for key, each in known().items() if key in row.keys) or None

    def save_model(self, request: HttpRequest, obj: Circumstances, form: forms.ModelForm[Any], change: bool) -> None:
        obj.pk = mark_circumstances(signed_in(request), obj.establishment, obj.first_year, obj.keys).pk
