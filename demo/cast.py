"""The demonstration's accounts. They are named for their roles: nobody here is a person."""

from dataclasses import dataclass

from accounts.models import User
from protocols.engine import Text

DOMAIN = "demo.example"


@dataclass(frozen=True)
class Account:
    login: str
    name: str
    role: Text

    @property
    def email(self) -> str:
        return f"{self.login}@{DOMAIN}"

    @property
    def user(self) -> User:
        return User.objects.get(email=self.email)


SIGNATORY = Account("signataire", "Signataire (compte fictif)", Text("Emitter, signatory", "Émetteur, signataire"))
PREPARER = Account("preparateur", "Préparateur (compte fictif)", Text("Emitter, preparer", "Émetteur, préparateur"))
VIEWER = Account("lecteur", "Lecteur (compte fictif)", Text("Emitter, viewer", "Émetteur, lecteur"))
REPRESENTATIVE = Account(
    "organisme",
    "Représentant de l’organisme (compte fictif)",
    Text("Verification body, representative", "Organisme de vérification, représentant"),
)
CHIEF = Account("chef", "Vérificateur en chef (compte fictif)", Text("Chief verifier", "Vérificateur en chef"))
VERIFIER = Account("verificateur", "Vérificateur (compte fictif)", Text("Verifier", "Vérificateur"))
REVIEWER = Account("reviseur", "Réviseur interne (compte fictif)", Text("Internal reviewer", "Revue interne"))
MINISTRY = Account("ministere", "Ministère (compte fictif)", Text("Ministry", "Ministère"))
RULES_EDITOR = Account(
    "redacteur",
    "Rédacteur des règles (compte fictif)",
    Text("Ministry, rules editor", "Ministère, rédacteur des règles"),
)

ACCOUNTS = (SIGNATORY, PREPARER, VIEWER, REPRESENTATIVE, CHIEF, VERIFIER, REVIEWER, MINISTRY, RULES_EDITOR)
