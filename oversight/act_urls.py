from django.urls import path

from oversight.views import acts

app_name = "ministry"
urlpatterns = [
    path("", acts.everything, name="acts"),
    path("requests/<int:pk>/", acts.inquiry, name="inquiry"),
    path("requests/<int:pk>/files/<int:number>/", acts.answer_file, name="answer_file"),
    path("determinations/<int:pk>/", acts.determination, name="determination"),
    path("notices/<int:pk>/", acts.notice, name="notice"),
    path("notices/<int:pk>/notice.pdf", acts.notice_pdf, name="notice_pdf"),
]
