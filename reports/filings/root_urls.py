"""The engineer's filings and the offices' admin site."""

from django.urls import URLResolver

urlpatterns: list[URLResolver] = []
