"""Who operates an establishment."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from accounts import access
from api.http.calls import Call
from api.http.operations import Page, Topic
from api.http.shapes import ModelShape, Object, Shape, Year, checked
from api.models import Scope
from api.v1.establishments import EstablishmentSerializer
from reporting.forms.establishments import NewEstablishmentForm
from reporting.models import Claim, Establishment, OperatorChange
from reporting.services import claims, operators

operation = Topic(_("Operators"))


class ClaimSerializer(ModelShape):
    details = Object()

    class Meta:
        model = Claim
        fields = ["id", "details", "status", "claimed_at", "decided_at", "reason"]


class ProposalSerializer(Shape):
    email = serializers.EmailField(max_length=254, help_text=_("E-mail address of the new operator’s administrator"))
    effective_on = serializers.DateField()
    first_year = Year(required=False, help_text=_("The new operator’s first report: that year’s, or the next."))


class OperatorChangeSerializer(ProposalSerializer):
    id = serializers.IntegerField()
    establishment = serializers.IntegerField(source="establishment_id")
    name = serializers.CharField(source="identity.establishment.name")
    former = serializers.CharField()
    status = serializers.ChoiceField(OperatorChange.Status.choices)


@operation("GET claims/", _("List the claims to establishments"), scope=Scope.MANAGE, gives=Page(ClaimSerializer))
def list_claims(call: Call) -> QuerySet[Claim]:
    call.require_administrator()
    return access.permitted(call.user, Claim).filter(organization=call.organization).order_by("pk")


@operation(
    "POST claims/",
    _("Claim an establishment that the ministry already knows"),
    scope=Scope.MANAGE,
    takes=EstablishmentSerializer,
    gives=ClaimSerializer,
    creates=True,
)
def claim_establishment(call: Call) -> Claim:
    call.require_administrator()
    values = checked(NewEstablishmentForm, Establishment(neq=call.organization.neq), call.body)
    return claims.claim_establishment(call.user, call.organization, **values)


@operation("DELETE claims/<int:pk>/", _("Withdraw the claim"), scope=Scope.MANAGE)
def withdraw_claim(call: Call, pk: int) -> None:
    claims.withdraw_claim(call.user, get_object_or_404(list_claims(call), pk=pk))


@operation(
    "GET operator-changes/", _("List the changes of operator"), scope=Scope.MANAGE, gives=Page(OperatorChangeSerializer)
)
def list_operator_changes(call: Call) -> QuerySet[OperatorChange]:
    # A proposal is made to a person, and names no organization until it is accepted.
    offered = Q(email=call.user.email, status=OperatorChange.Status.PROPOSED)
    own = Q(former=call.organization) | Q(successor=call.organization)
    call.require_administrator()
    return access.permitted(call.user, OperatorChange).filter(own | offered).select_related("former")


@operation(
    "POST establishments/<int:pk>/operator-changes/",
    _("Propose a change of operator"),
    scope=Scope.MANAGE,
    takes=ProposalSerializer,
    gives=OperatorChangeSerializer,
    creates=True,
)
def propose_operator_change(call: Call, pk: int) -> OperatorChange:
    return operators.propose_change(call.user, call.load(Establishment, pk), **call.body)


@operation(
    "POST operator-changes/<int:pk>/acceptance/",
    _("Accept the change for this token’s organization"),
    scope=Scope.MANAGE,
    gives=EstablishmentSerializer,
)
def accept_operator_change(call: Call, pk: int) -> Establishment:
    return operators.accept_change(call.user, get_object_or_404(list_operator_changes(call), pk=pk), call.organization)


@operation("POST operator-changes/<int:pk>/refusal/", _("Decline the change of operator"), scope=Scope.MANAGE)
def decline_operator_change(call: Call, pk: int) -> None:
    operators.decline_change(call.user, get_object_or_404(list_operator_changes(call), pk=pk))


@operation("POST operator-changes/<int:pk>/withdrawal/", _("Withdraw the proposal"), scope=Scope.MANAGE)
def withdraw_operator_change(call: Call, pk: int) -> None:
    operators.withdraw_change(
        call.user, get_object_or_404(list_operator_changes(call), pk=pk, former=call.organization)
    )
