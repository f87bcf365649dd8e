from reporting.urls import establishments, reports, sections, sources

app_name = "reporting"
urlpatterns = [*establishments.urlpatterns, *reports.urlpatterns, *sections.urlpatterns, *sources.urlpatterns]
