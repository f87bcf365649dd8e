from django.urls import include, path, re_path

from api import entrance, pages
from api.http.views import routes
from api.v1 import OPERATIONS

tokens = [
    path("account/tokens/", pages.tokens, name="list"),
    path("organizations/<int:pk>/tokens/new/", pages.add_token, name="add"),
    path("account/tokens/<int:pk>/revoke/", pages.revoke_token, name="revoke"),
]
v1 = [
    path("", entrance.Index.as_view(), name="index"),
    path("docs/", pages.reference, name="reference"),
    path("schema/", entrance.Description.as_view(), name="schema"),
    *routes(OPERATIONS),
    re_path("^.+", entrance.Nowhere.as_view(), name="nowhere"),
]

urlpatterns = [path("", include((tokens, "tokens"))), path("api/v1/", include((v1, "api")))]
