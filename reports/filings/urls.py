from django.urls import path

from reports.filings import views

app_name = "filings"
urlpatterns = [
    path("avvisi/", views.notice_list, name="notices"),
    path("pratiche/", views.filing_list, name="list"),
    path("pratiche/nuova/", views.new, name="new"),
    path("pratiche/<uuid:pk>/", views.filing, name="filing"),
    path("pratiche/<uuid:pk>/fascicolo.zip", views.download, name="archive"),
    path("pratiche/<uuid:pk>/file/<uuid:file_id>/", views.download, name="file"),
    path("pratiche/<uuid:pk>/invio/<int:number>/fascicolo.zip", views.download, name="archive"),
    path("pratiche/<uuid:pk>/invio/<int:number>/file/<uuid:file_id>/", views.download, name="file"),
]
