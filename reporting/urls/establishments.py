from django.urls import path

from reporting.models import Contact, Facility, Unit
from reporting.views import claims, establishments
from reporting.views import establishments_parts as parts

urlpatterns = [
    path("organizations/<int:pk>/establishments/new/", establishments.create, name="establishment_add"),
    path("claims/<int:pk>/withdraw/", claims.withdraw, name="claim_withdraw"),
    path("establishments/<int:pk>/", establishments.establishment, name="establishment"),
    path("establishments/<int:pk>/edit/", establishments.edit, name="establishment_edit"),
    path("establishments/<int:pk>/contacts/new/", parts.add_contact, name="contact_add"),
    path("contacts/<int:pk>/edit/", parts.edit, {"model": Contact}, name="contact_edit"),
    path("contacts/<int:pk>/remove/", parts.remove, {"model": Contact}, name="contact_remove"),
    path("establishments/<int:pk>/facilities/new/", parts.add_facility, name="facility_add"),
    path("facilities/<int:pk>/edit/", parts.edit, {"model": Facility}, name="facility_edit"),
    path("facilities/<int:pk>/remove/", parts.remove, {"model": Facility}, name="facility_remove"),
    path("facilities/<int:pk>/units/new/", parts.add_unit, name="unit_add"),
    path("units/<int:pk>/edit/", parts.edit, {"model": Unit}, name="unit_edit"),
    path("units/<int:pk>/remove/", parts.remove, {"model": Unit}, name="unit_remove"),
]
