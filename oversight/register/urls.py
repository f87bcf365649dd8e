from django.urls import path

from oversight.register import views

app_name = "register"
urlpatterns = [
    path("register/", views.register, name="page"),
    path("register.csv", views.register_file, name="file"),
]
