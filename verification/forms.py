from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import Organization, User
from protocols.fields import NumberField
from reporting.models import Report, Version
from verification.independence import FactKind, Seat
from verification.models import Conclusion, Engagement, Fact, Finding, Review
from verification.services.accreditations import covering
from verification.services.conclusions import CONCLUSION_FIELDS
from verification.services.declarations import FACT_FIELDS
from verification.services.findings import FINDING_FIELDS, source_names
from verification.teams import eligible_people


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def long_text(label: Any, most: int, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=most, widget=forms.Textarea, **options)


class AppointmentForm(forms.Form):
    body = forms.ModelChoiceField(Organization.objects.none(), label=_("Verification body"), widget=forms.RadioSelect)

    def __init__(self, data: Any, report: Report) -> None:
        super().__init__(data)
        self.accredited = covering(report.establishment.naics, timezone.localdate())
        field: Any = self.fields["body"]
        field.label_from_instance = self.describe
        field.queryset = Organization.objects.filter(pk__in=[body.pk for body in self.accredited])

    def describe(self, body: Organization) -> str:
        return f"{body.name} ({self.accredited[body].accreditor}, {self.accredited[body].number})"


class ReasonForm(forms.Form):
    reason = long_text(_("Reason"), 2000)


class TeamForm(forms.Form):
    chief = forms.ModelChoiceField(User.objects.none(), label=Seat.CHIEF.label)
    verifiers = forms.ModelMultipleChoiceField(
        User.objects.none(), label=_("Other members of the team"), required=False, widget=forms.CheckboxSelectMultiple
    )
    reviewer = forms.ModelChoiceField(
        User.objects.none(), label=Seat.REVIEWER.label, help_text=_("Someone who is not on the team.")
    )

    def __init__(self, data: Any, engagement: Engagement) -> None:
        seats = list(engagement.assignments.filter(removed_at=None).values_list("seat", "person"))
        verifiers = [person for seat, person in seats if seat == Seat.VERIFIER]
        super().__init__(data, initial=dict(seats) | {"verifiers": verifiers})
        field: Any
        for field in self.fields.values():
            field.label_from_instance = lambda person: f"{person} ({person.email})"
            field.queryset = eligible_people(engagement.body_id)

    def clean_reviewer(self) -> User:
        reviewer = self.cleaned_data["reviewer"]
        if reviewer in [self.cleaned_data.get("chief"), *self.cleaned_data.get("verifiers", [])]:
            raise forms.ValidationError(_("The internal reviewer cannot be on the team, or have done any of its work."))
        return reviewer


class SendForm(forms.Form):
    what = forms.ChoiceField(label=_("What to send"), widget=forms.RadioSelect)
    note = long_text(_("Note to the verifier"), 2000, required=False)

    def __init__(self, data: Any, filed: Version | None) -> None:
        """`filed` is the filed version, where it is not what the draft would give and can still be sent."""
        super().__init__(data)
        if filed is None:
            del self.fields["what"]
            return
        field: Any = self.fields["what"]
        field.choices = [
            ("filed", _("Version %(number)s, which was filed") % {"number": filed.number}),
            ("draft", _("The report as it now stands, which differs from what was filed")),
        ]


class FactForm(forms.ModelForm[Fact]):
    class Meta:
        model = Fact
        fields = FACT_FIELDS
        widgets = {"started_on": DayInput(), "ended_on": DayInput(), "kind": forms.RadioSelect}
        help_texts = {
            "kind": _("Items (a) to (k) are the services of s. 6.10(3), in short."),
            "tie_holder": _("For a personal tie only."),
            "ended_on": _("Leave it blank if this goes on."),
            "description": _("The body and the emitter can read it, and it is printed in the verification report."),
        }

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        field: Any = self.fields["kind"]
        field.choices = FactKind.choices


class AttestationForm(forms.Form):
    attests = forms.BooleanField(
        label=_("I make this attestation."), error_messages={"required": _("Tick the box to attest.")}
    )


class FindingForm(forms.ModelForm[Finding]):
    source = forms.ChoiceField(label=_("Source"), required=False)

    class Meta:
        model = Finding
        fields = FINDING_FIELDS
        field_classes = {"tonnes": NumberField}
        widgets = {"kind": forms.RadioSelect}
        help_texts = {"tonnes": _("The size of the error, without a sign. Needed where emissions are misstated.")}

    def __init__(self, data: Any, version: Version) -> None:
        super().__init__(data)
        fields: Any = self.fields
        fields["kind"].choices = Finding.Kind.choices
        fields["source"].choices = [("", _("The report as a whole")), *((name, name) for name in source_names(version))]


class MessageForm(forms.Form):
    text = long_text(_("Message"), 5000)
    status = forms.ChoiceField(label=_("What becomes of the finding"), required=False, widget=forms.RadioSelect)

    def __init__(self, data: Any, finding: Finding, may_decide: bool) -> None:
        super().__init__(data, initial={"status": ""})
        field: Any = self.fields["status"]
        if not may_decide:
            del self.fields["status"]
        elif finding.is_open:
            field.choices = [
                ("", _("It stays unresolved")),
                (Finding.Status.CORRECTED, _("Close it: the emitter’s new version corrects it")),
                (Finding.Status.EXPLAINED, _("Close it: there was no error to correct")),
            ]
        else:
            field.choices = [("", _("It stays closed")), (Finding.Status.OPEN, _("Reopen it"))]


class ConclusionForm(forms.ModelForm[Conclusion]):
    class Meta:
        model = Conclusion
        fields = CONCLUSION_FIELDS
        widgets = {"opinion": forms.RadioSelect, "visit_started_on": DayInput(), "visit_ended_on": DayInput()}
        help_texts = {
            "statement": _(
                "The work done, the level of assurance, and your conclusion on the report’s accuracy and reliability. "
                "It is printed as you write it."
            ),
            "qualifications": _("For a conclusion with qualifications only."),
        }

    def __init__(self, data: Any, earlier: Conclusion | None) -> None:
        """A voided conclusion's text is offered again. Its opinion is not: that must be chosen anew."""
        kept = [name for name in CONCLUSION_FIELDS if name != "opinion"]
        super().__init__(data, initial={name: getattr(earlier, name) for name in kept} if earlier else None)
        field: Any = self.fields["opinion"]
        field.choices = Conclusion.Opinion.choices


class ReviewForm(forms.ModelForm[Review]):
    approved = forms.TypedChoiceField(
        label=_("Decision"),
        choices=[("yes", _("Approve the verification")), ("no", _("Send it back to the chief verifier"))],
        coerce=lambda choice: choice == "yes",
        widget=forms.RadioSelect,
    )

    class Meta:
        model = Review
        fields = ["approved", "comment"]
        help_texts = {"comment": _("The emitter does not see it.")}


class IssueForm(AttestationForm):
    title = forms.CharField(label=_("Your job title"), max_length=200)
    language = forms.ChoiceField(
        label=_("Language of the report"), choices=settings.LANGUAGES, widget=forms.RadioSelect
    )
