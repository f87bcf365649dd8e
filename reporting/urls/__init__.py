from reporting.urls import establishments, reports

app_name = "reporting"
urlpatterns = [*establishments.urlpatterns, *reports.urlpatterns]
