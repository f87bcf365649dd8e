from django.urls import path

from reporting.views import sources

urlpatterns = [
    path("reports/<int:pk>/methods/", sources.choose_method, name="source_method"),
    path("reports/<int:pk>/sources/new/", sources.add, name="source_add"),
    path("sources/<int:pk>/", sources.edit, name="source_edit"),
    path("sources/<int:pk>/methods/", sources.change_method, name="source_change_method"),
]
