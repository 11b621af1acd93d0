from django.urls import path

from hazard import views

app_name = "hazard"
urlpatterns = [
    path("", views.site, name="site"),
    path("spettri.csv", views.download, {"name": "spettri"}, name="spectra_csv"),
    path("parametri.csv", views.download, {"name": "parametri"}, name="parameters_csv"),
    path("comuni/", views.municipality_search, name="municipalities"),
]
