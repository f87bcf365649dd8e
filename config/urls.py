from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("ui.urls")),
    path("", include("accounts.urls")),
    path("", include("reporting.urls")),
    path("", include("verification.urls")),
    path("admin/", admin.site.urls),
]
