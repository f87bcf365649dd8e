from django.urls import path

from verification.views import conclusions, declarations, engagements, findings, panels, workspace

app_name = "verification"
urlpatterns = [
    path("reports/<int:pk>/appoint/", engagements.appoint, name="appoint"),
    path("verifications/", panels.engagements, name="engagements"),
    path("verifications/<int:pk>/", engagements.engagement, name="engagement"),
    path("verifications/<int:pk>/accept/", engagements.accept, name="accept"),
    path("verifications/<int:pk>/decline/", engagements.decline, name="decline"),
    path("verifications/<int:pk>/withdraw/", engagements.withdraw, name="withdraw"),
    path("verifications/<int:pk>/team/", engagements.team, name="team"),
    path("verifications/<int:pk>/send/", engagements.send, name="send"),
    path("verifications/<int:pk>/declaration/", declarations.declaration, name="declaration"),
    path("verifications/<int:pk>/facts/new/", declarations.add_fact, name="fact_add"),
    path("verifications/<int:pk>/facts/<int:fact_pk>/withdraw/", declarations.withdraw_fact, name="fact_withdraw"),
    path("verifications/<int:pk>/findings/new/", findings.add, name="finding_add"),
    path("verifications/<int:pk>/findings/<int:number>/", findings.finding, name="finding"),
    path("verifications/<int:pk>/workspace/", workspace.workspace, name="workspace"),
    path("verifications/<int:pk>/workspace/check/", workspace.check, name="check"),
    path("verifications/<int:pk>/versions/<int:number>/changes.csv", workspace.changes, name="changes"),
    path("verifications/<int:pk>/visits/new/", workspace.add_visit, name="visit_add"),
    path("verifications/<int:pk>/visits/<int:visit_pk>/remove/", workspace.remove_visit, name="visit_remove"),
    path("verifications/<int:pk>/conclude/", conclusions.conclude, name="conclude"),
    path("verifications/<int:pk>/review/", conclusions.review, name="review"),
    path("verifications/<int:pk>/issue/", conclusions.issue, name="issue"),
    path("verification-reports/<int:pk>.pdf", conclusions.download, name="download"),
]
