"""A clear answer when a view tries to delete what must be kept."""

from django.db.models import ProtectedError, RestrictedError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from reports.models import Document, Hold


class ProtectedRowsMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, ProtectedError | RestrictedError):
            return None
        held = [row.document_id for row in error.args[1] if isinstance(row, Hold)]
        context = {"documents": Document.objects.visible_to(request.user).filter(pk__in=held)}
        return render(request, "reports/protected.html", context, status=409)
