from django.urls import include, path

from oversight.admin import site

urlpatterns = [
    path("", include("ui.urls")),
    path("", include("accounts.urls")),
    path("", include("protocols.urls")),
    path("", include("reporting.urls")),
    path("", include("verification.urls")),
    path("", include("oversight.register.urls")),
    path("", include("api.urls")),
    path("ministry/", include("oversight.act_urls")),
    path("admin/", site.urls),
]

handler500 = "ui.outage.failure"
