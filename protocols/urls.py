from django.urls import path

from protocols import views

app_name = "protocols"
urlpatterns = [
    path("methods/", views.index, name="reference"),
    path("methods/<slug:key>/", views.index, name="programme"),
    path("methods/<slug:key>/tables/<str:number>/", views.table, name="table"),
    path("methods/<slug:key>/<str:method_key>/", views.method, name="method"),
]
