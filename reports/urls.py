from django.urls import path

from reports.views import documents, preparing

_SOURCE = "da/<slug:source>/<str:pk>/"
_RUN, _DECLARATION, _CERTIFICATE = {"source": "analisi"}, {"source": "dichiarazione"}, {"kind": "attestato"}

app_name = "reports"
urlpatterns = [
    path("edificio/<uuid:pk>/", documents.of_building, name="documents"),
    path("<uuid:pk>.pdf", documents.download, name="download"),
    path(_SOURCE, documents.of_source, name="source_documents"),
    path(f"{_SOURCE}<slug:kind>/bozza/", documents.draft, name="draft"),
    path(f"{_SOURCE}<slug:kind>/dati/<slug:topic>/", preparing.topic, name="topic"),
    path(f"{_SOURCE}<slug:kind>/emetti/", preparing.issue, name="issue"),
    # Short ways for the results pages.
    path("analisi/<uuid:pk>/bozza/", documents.draft, _RUN | _CERTIFICATE, name="run_draft"),
    path("dichiarazione/<uuid:pk>/", documents.of_source, _DECLARATION, name="declaration_documents"),
    path("dichiarazione/<uuid:pk>/bozza/", documents.draft, _DECLARATION | _CERTIFICATE, name="declaration_draft"),
]
