from django.urls import path

from reports.views import verification

app_name = "verification"
urlpatterns = [
    path("", verification.start, name="start"),
    path("<str:code>/", verification.answer, name="answer"),
]
