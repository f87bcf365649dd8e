from reporting.urls import establishments, imports, reports, sections, sources

app_name = "reporting"
urlpatterns = [
    *establishments.urlpatterns,
    *reports.urlpatterns,
    *sections.urlpatterns,
    *sources.urlpatterns,
    *imports.urlpatterns,
]
