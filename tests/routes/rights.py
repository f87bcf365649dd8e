"""The roles of the cast, and the usual answers to “who may read this, and who may change it?”."""

from dataclasses import dataclass


def roles(names):
    return frozenset(names.split())


# The administrator is otherwise a viewer. The owner is a signatory and an administrator.
MANAGING = roles("owner administrator")
SIGNING = roles("owner signatory")
PREPARING = SIGNING | {"preparer"}
EMITTER = PREPARING | MANAGING | {"viewer"}
# A signatory too, but of the organization's other establishment only.
MEMBERS = EMITTER | {"limited_member"}

REPRESENTATIVE = roles("representative")
VERIFYING = roles("chief verifier")
TEAM = VERIFYING | {"reviewer"}
# The colleague has no seat. The conflicted member had one, declared a conflict and was replaced.
BODY = TEAM | REPRESENTATIVE | {"colleague", "conflicted_member"}
ENGAGED = EMITTER | TEAM | REPRESENTATIVE

STAFF = roles("ministry_reader auditor rules_editor superuser")
# The former verifiers were sent this very report, before the emitter withdrew their appointment.
STRANGERS = roles("former_member former_operator another_emitter former_chief former_representative")
EVERYONE = MEMBERS | BODY | STAFF | STRANGERS | {"anonymous"}
NOBODY = frozenset()
INCLUDES = {
    "owner": roles("signatory preparer viewer administrator"),
    "signatory": roles("preparer viewer"),
    "preparer": roles("viewer"),
    "administrator": roles("viewer"),
    "chief": roles("verifier"),
}


def least_of(allowed):
    """Those of the roles that include none of the others."""
    return sorted(role for role in allowed if not INCLUDES.get(role, NOBODY) & allowed)


@dataclass(frozen=True)
class Rights:
    # These may be told 403. For anyone else who is refused, the object does not exist: 404.
    know: frozenset
    read: frozenset
    change: frozenset = NOBODY


def page(readers, known_to=NOBODY):
    return Rights(readers | known_to, readers)


def form(users, known_to=NOBODY):
    """A page that opens only for those who may send it."""
    return Rights(users | known_to, users, users)


EMITTER_READS = page(EMITTER)
PREPARERS = form(PREPARING, EMITTER)
SIGNATORIES = form(SIGNING, EMITTER)
ADMINISTRATORS = form(MANAGING, MEMBERS)
ADMINISTRATORS_ALONE = form(MANAGING)
OPEN_TO_THE_EMITTER = Rights(EMITTER, EMITTER, PREPARING)
SENT_VERSION = page(EMITTER | TEAM)
