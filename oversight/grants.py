"""What a tenant sees of the ministry's acts: those addressed to it, for the establishments that a member covers."""

from collections.abc import Iterator

from accounts.access import Grant
from accounts.models import Membership, Role, User
from oversight.models import Determination, Inquiry, Notice


def act_grants(user: User, memberships: list[Membership]) -> Iterator[Grant]:
    for membership in memberships:
        signs = membership.role == Role.SIGNATORY
        # A body's other members may have nothing to do with that client.
        if not (membership.organization.is_emitter or signs):
            continue
        scope = {} if membership.all_establishments else {"establishment__assigned_memberships": membership}
        for model in (Inquiry, Determination, Notice):
            addressed = model.objects.filter(organization=membership.organization_id, **scope)
            for pk in addressed.order_by().values_list("pk", flat=True):
                yield model, f"view_{model._meta.model_name}", pk
                if signs and model is Inquiry:
                    yield model, "answer_inquiry", pk
