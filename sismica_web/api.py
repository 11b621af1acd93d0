"""The HTTP API's frame: bearer tokens and the shape of errors. The apps bring the routes."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI
from ninja.errors import HttpError
from ninja.security import HttpBearer

from assessments.api import router as assessments_router
from hazard.engine.errors import InputError
from sismica_web.accounts.models import ApiToken, User


class TokenAuth(HttpBearer):
    """Makes the token's user `request.auth`."""

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return ApiToken.objects.user_of(token)


api = NinjaAPI(title="Sismica", version="1", urls_namespace="api", auth=TokenAuth(), docs_url=None)
api.add_router("", assessments_router)


@api.exception_handler(InputError)
def bad_input(request: HttpRequest, error: InputError) -> HttpResponse:
    """The engine's problems, in the shape of Ninja's own validation errors."""
    detail = [
        {
            "type": "invalid",
            "loc": ["body", *(problem.path or filter(None, [problem.field]))],
            "element": problem.element,
            "field": problem.field,
            "msg": str(problem),
        }
        for problem in error.problems
    ]
    return api.create_response(request, {"detail": detail}, status=422)


@api.exception_handler(HttpError)
def refusal(request: HttpRequest, error: HttpError) -> HttpResponse:
    """A body that is not JSON is bad input like any other: 422, where Ninja would say 400."""
    if error.status_code == 400:
        problem = {"type": "invalid", "loc": ["body"], "msg": str(error)}
        return api.create_response(request, {"detail": [problem]}, status=422)
    response = api.create_response(request, {"detail": str(error)}, status=error.status_code)
    if error.status_code == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


def api_urls() -> tuple[list[Any], str, str]:
    """The API's routes, exempt from the browser's sign-in because they ask for a token themselves."""
    patterns, app_name, namespace = api.urls
    for pattern in patterns:
        if pattern.callback is not None:
            login_not_required(pattern.callback)
    return patterns, app_name, namespace
