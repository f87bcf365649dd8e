from reporting.urls import establishments, reports, sources

app_name = "reporting"
urlpatterns = [*establishments.urlpatterns, *reports.urlpatterns, *sources.urlpatterns]
