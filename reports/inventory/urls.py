"""The level 0 schede. The inventory's own pages are in the offices' admin site."""

from django.urls import path

from reports.inventory.level0 import views
from reports.inventory.lists import BRIDGE, BUILDING

app_name = "level0"
urlpatterns = [
    path("", views.records, name="records"),
    path("edificio/", views.edit, {"kind": BUILDING}, name="new_building"),
    path("ponte/", views.edit, {"kind": BRIDGE}, name="new_bridge"),
    path("<uuid:pk>/", views.record, name="record"),
    path("<uuid:pk>/modifica/", views.edit, name="edit"),
    path("<uuid:pk>/elimina/", views.delete, name="delete"),
]
