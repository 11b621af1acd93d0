from django.urls import URLPattern

app_name = "hazard"
urlpatterns: list[URLPattern] = []
