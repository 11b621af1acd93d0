from django.urls import path

from assessments.editor import underlay_views, views

app_name = "editor"

urlpatterns = [
    path("", views.page, name="page"),
    path("stato/", views.state, name="state"),
    path("salva/", views.save, name="save"),
    path("copia/", views.copy, name="copy"),
    path("controlla/", views.check, name="check"),
    path("vani/", views.rooms, name="rooms"),
    path("sfondi/", underlay_views.upload, name="underlays"),
    path("sfondi/<int:key>/", underlay_views.content, name="underlay"),
    path("sfondi/<int:key>/posizione/", underlay_views.place, name="place_underlay"),
    path("sfondi/<int:key>/elimina/", underlay_views.delete, name="delete_underlay"),
]
