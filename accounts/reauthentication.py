from allauth.account.decorators import reauthentication_required
from django.http import HttpRequest


@reauthentication_required
def require_proof_of_identity(request: HttpRequest) -> None:
    """Unless the user has just given their password or second factor again, django-allauth now asks for it.

    It keeps a POST in the session meanwhile, without its files, and then replays it: the form needs an `action`.
    """
