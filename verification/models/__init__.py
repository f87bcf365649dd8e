from verification.models.accreditations import Accreditation
from verification.models.conclusions import Conclusion, Review
from verification.models.engagements import Assignment, Engagement, SentVersion
from verification.models.facts import Declaration, Fact, FactWithdrawal
from verification.models.findings import Finding, FindingMessage
from verification.models.issued import SignedFile, SigningKey, VerificationReport
from verification.models.suspensions import Suspension
from verification.models.work import Check, SiteVisit

__all__ = [
    "Accreditation",
    "Assignment",
    "Check",
    "Conclusion",
    "Declaration",
    "Engagement",
    "Fact",
    "FactWithdrawal",
    "Finding",
    "FindingMessage",
    "Review",
    "SentVersion",
    "SignedFile",
    "SigningKey",
    "SiteVisit",
    "Suspension",
    "VerificationReport",
]
