from django.urls import path

from assessments.models import Declaration, Run
from reports import views

app_name = "reports"
urlpatterns = [
    path("edificio/<uuid:pk>/", views.of_building, name="documents"),
    path("analisi/<uuid:pk>/bozza/", views.draft, {"model": Run}, name="run_draft"),
    path("analisi/<uuid:pk>/conferma/", views.confirm, {"model": Run}, name="run_confirm"),
    path("dichiarazione/<uuid:pk>/", views.of_declaration, name="declaration_documents"),
    path("dichiarazione/<uuid:pk>/bozza/", views.draft, {"model": Declaration}, name="declaration_draft"),
    path("dichiarazione/<uuid:pk>/conferma/", views.confirm, {"model": Declaration}, name="declaration_confirm"),
    path("<uuid:pk>.pdf", views.download, name="download"),
]
