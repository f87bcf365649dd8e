from django.urls import path

from reporting.views import duties, evidence, instruments, operators, reports, review

urlpatterns = [
    path("establishments/<int:pk>/duties/", duties.duties, name="duties"),
    path("establishments/<int:pk>/circumstances/", duties.circumstances, name="circumstances"),
    path("establishments/<int:pk>/closure/", duties.closure, name="closure"),
    path("establishments/<int:pk>/operator/", operators.propose, name="operator_propose"),
    path("operator-changes/<int:pk>/accept/", operators.accept, name="operator_accept"),
    path("operator-changes/<int:pk>/decline/", operators.decline, name="operator_decline"),
    path("operator-changes/<int:pk>/withdraw/", operators.withdraw, name="operator_withdraw"),
    path("establishments/<int:pk>/instruments/", instruments.instruments, name="instruments"),
    path("establishments/<int:pk>/instruments/new/", instruments.add, name="instrument_add"),
    path("instruments/<int:pk>/edit/", instruments.edit, name="instrument_edit"),
    path("instruments/<int:pk>/remove/", instruments.remove, name="instrument_remove"),
    path("instruments/<int:pk>/calibrations/new/", instruments.calibrate, name="calibration_add"),
    path("calibrations/<int:pk>/strike/", instruments.strike, name="calibration_strike"),
    path("reports/<int:pk>/carry-over/", reports.carry_over, name="carry_over"),
    path("reports/<int:pk>/review/", review.review, name="review"),
    path("reports/<int:pk>/evidence/", evidence.evidence, name="evidence"),
    path("evidence/<int:pk>/", evidence.download, name="evidence_download"),
    path("evidence/<int:pk>/remove/", evidence.remove, name="evidence_remove"),
    path("versions/<int:pk>/evidence/<int:number>/", evidence.version_evidence, name="version_evidence"),
    path("versions/<int:pk>/archive.zip", evidence.version_archive, name="version_archive"),
    path("reports/<int:pk>/archive.zip", evidence.report_archive, name="report_archive"),
    path("establishments/<int:pk>/archive.zip", evidence.establishment_archive, name="establishment_archive"),
]
