"""The engineer's filings and the offices' admin site."""

from django.urls import include, path

from reports import office
from reports.filings.views import home

urlpatterns = [
    path("", home, name="home"),
    path("regione/", office.site.urls),
    path("", include("reports.filings.urls")),
]
