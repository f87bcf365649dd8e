from django.urls import path

from reporting.views import imports, rows

urlpatterns = [
    path("reports/<int:pk>/workbook/", imports.upload_for_report, name="report_import"),
    path("reports/<int:pk>/template.xlsx", imports.report_template, name="report_template"),
    path("sources/<int:pk>/import/", imports.upload_for_source, name="source_import"),
    path("sources/<int:pk>/template.xlsx", imports.source_template, name="source_template"),
    path("sources/<int:pk>/rows/", rows.rows, name="source_rows"),
    path("uploads/<int:pk>/", imports.preview, name="upload"),
]
