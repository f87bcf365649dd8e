from collections.abc import Mapping
from html import unescape
from typing import Any

from django.contrib.admin.options import IncorrectLookupParameters
from django.contrib.admin.utils import label_for_field, lookup_field
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.utils.html import strip_tags
from django.utils.safestring import SafeString
from django.utils.text import capfirst, slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from oversight.admin.base import ReadOnlyAdmin
from oversight.exports import csv_response

MOST_ROWS = 50_000


class ExportingAdmin(ReadOnlyAdmin):
    """A list that exports as it is filtered."""

    change_list_template = "oversight/change_list.html"
    # For each column that shows a formatted number, the row's attribute that holds the number itself.
    figures: Mapping[str, str] = {}

    def route_name(self, name: str) -> str:
        return f"{self.opts.app_label}_{self.opts.model_name}_{name}"

    def get_urls(self) -> list[URLPattern]:
        export = self.admin_site.admin_view(require_safe(self.export_view))
        return [path("export.csv", export, name=self.route_name("export")), *super().get_urls()]

    def export_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        try:
            listed = self.get_changelist_instance(request)
        except IncorrectLookupParameters as error:
            raise BadRequest from error
        if listed.result_count > MOST_ROWS:
            refusal = _("An export holds at most %(most)s rows. Filter the list first.") % {"most": MOST_ROWS}
            return HttpResponse(refusal, "text/plain; charset=utf-8", status=400)
        columns: list[Any] = list(self.get_list_display(request))
        headings = [capfirst(str(label_for_field(column, self.model, self))) for column in columns]
        lines = ([self.cell(row, column) for column in columns] for row in listed.queryset.iterator(chunk_size=500))
        return csv_response(slugify(str(self.opts.verbose_name_plural)), [headings, *lines])

    def cell(self, row: Any, column: str) -> object:
        if column in self.figures:
            return getattr(row, self.figures[column])
        field, _attribute, value = lookup_field(column, row, self)
        if isinstance(value, SafeString):
            return " ".join(unescape(strip_tags(value.replace("<", " <"))).split())
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        return dict(field.flatchoices).get(value, value) if field and field.choices else value
