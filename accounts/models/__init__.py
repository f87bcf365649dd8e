from accounts.models.audit import AuditEvent
from accounts.models.organizations import Membership, Organization, Role
from accounts.models.users import User

__all__ = ["AuditEvent", "Membership", "Organization", "Role", "User"]
