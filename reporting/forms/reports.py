from collections.abc import Collection
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from protocols.engine.programme import Programme

CARRY_OVER_HELP = _(
    "Sources, methods, choices and the names of rows are copied. No quantity, sample, estimate or factor of your own "
    "is. Sources that this report already has are left as they are."
)


def verification_field() -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=_("Is this report subject to verification?"),
        choices=[(True, _("Yes")), (False, _("No"))],
        coerce=lambda answer: answer == "True",
        widget=forms.RadioSelect,
        error_messages={"required": _("Answer yes or no.")},
    )


def explain_verification(form: forms.Form, rules: Programme) -> None:
    consequence = gettext("The answer decides which methods are allowed, and can be changed later.")
    form.fields["subject_to_verification"].help_text = f"{rules.wording.who_is_verified} {consequence}"


class OpenReportForm(forms.Form):
    year = forms.TypedChoiceField(
        label=_("Report year"),
        help_text=_("The calendar year of the emissions."),
        coerce=int,
        error_messages={"invalid_choice": _("Choose a year that has no report yet.")},
    )
    subject_to_verification = verification_field()

    def __init__(
        self, *arguments: Any, rules: Programme, years: Collection[int], may_carry_over: bool, **options: Any
    ) -> None:
        super().__init__(*arguments, **options)
        explain_verification(self, rules)
        if may_carry_over:
            self.fields["carry_over"] = forms.BooleanField(
                label=_("Start from the previous report"), help_text=CARRY_OVER_HELP, required=False, initial=True
            )
        self.fields["year"].choices = [(year, year) for year in sorted(years, reverse=True)]  # type: ignore[attr-defined]


class SeenRevisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0)

    def resume_from(self, **values: object) -> None:
        """Show the form again with these values in place of those that were sent."""
        self.data = {name: self.data.get(name) for name in self.fields} | values


class SettingsForm(SeenRevisionForm):
    subject_to_verification = verification_field()

    def __init__(self, *arguments: Any, rules: Programme, early_edition: int | None, **options: Any) -> None:
        super().__init__(*arguments, **options)
        explain_verification(self, rules)
        if early_edition:
            early = gettext("Those of the %(edition)s edition, taken a year early") % {"edition": early_edition}
            self.fields["edition"] = forms.TypedChoiceField(
                label=_("Calculation methods"),
                help_text=_("For this year, the order lets an emitter choose."),
                choices=[("", _("Those in force for the report year")), (early_edition, early)],
                coerce=int,
                empty_value=None,
                required=False,
                widget=forms.RadioSelect,
            )


class AttestationForm(SeenRevisionForm):
    digest = forms.CharField(widget=forms.HiddenInput)
    title = forms.CharField(
        label=_("Your job title"), max_length=200, widget=forms.TextInput({"autocomplete": "organization-title"})
    )
    attested = forms.BooleanField(
        label=_("I make this attestation"), error_messages={"required": _("Tick the box to attest the report.")}
    )
