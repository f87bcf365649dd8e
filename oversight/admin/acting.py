"""What the lists and pages of the ministry's acts share."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.utils import label_for_field, lookup_field
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path, reverse
from django.utils.text import capfirst, slugify
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django_stubs_ext import StrOrPromise

from accounts.access import signed_in
from accounts.views.form_page import form_page, posted
from oversight.admin.base import DossierAdmin
from oversight.exports import csv_response
from oversight.staff import StaffRole, has_role, require_role

DONE = _("It is recorded in the audit trail.")


class ActingAdmin(DossierAdmin):
    """A list that exports as it is filtered, and pages from which an auditor calls a service."""

    change_list_template = "oversight/acts/change_list.html"

    def route_name(self, name: str) -> str:
        return f"{self.opts.app_label}_{self.opts.model_name}_{name}"

    def dossier(self, request: HttpRequest, obj: Any) -> dict[str, Any]:
        return {
            "act": obj,
            "for_staff": True,
            "may_act": has_role(request.user, StaffRole.AUDITOR),
            "list_url": reverse(f"admin:{self.route_name('changelist')}"),
            "list_name": capfirst(self.opts.verbose_name_plural),
        }

    def get_urls(self) -> list[URLPattern]:
        export = self.admin_site.admin_view(require_safe(self.export_view))
        return [path("export.csv", export, name=self.route_name("export")), *super().get_urls()]

    def export_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        try:
            rows = self.get_changelist_instance(request).queryset
        except IncorrectLookupParameters as error:
            raise BadRequest from error
        columns: list[Any] = list(self.get_list_display(request))

        def cell(row: Any, column: str) -> object:
            field, _attribute, value = lookup_field(column, row, self)
            return dict(field.flatchoices).get(value, value) if field and field.choices else value

        headings = [capfirst(label_for_field(column, self.model, self)) for column in columns]
        lines = ([cell(row, column) for column in columns] for row in rows)
        return csv_response(slugify(self.opts.verbose_name_plural), [headings, *lines])

    def step(
        self,
        name: str,
        form_class: type[forms.Form],
        service: Callable[..., object],
        title: StrOrPromise,
        lead: StrOrPromise,
    ) -> URLPattern:
        """A form under the object's page, whose fields are the service's arguments."""

        def view(request: HttpRequest, pk: int) -> HttpResponse:
            require_role(request.user, StaffRole.AUDITOR)
            obj, form = self.found(request, pk), form_class(posted(request))
            back = reverse(f"admin:{self.route_name('change')}", args=[pk])

            def act() -> str:
                service(signed_in(request), obj, **form.cleaned_data)
                messages.success(request, DONE)
                return back

            return form_page(request, form, act, title=title, caption=str(obj), lead=lead, submit=title, back=back)

        return path(f"<int:pk>/{name}/", self.admin_site.admin_view(view), name=self.route_name(name))
