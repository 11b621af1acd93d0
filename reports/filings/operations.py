"""A page with several forms, each of which posts to the page itself with its name in `operation`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from reports.filings.forms import OperationForm
from reports.filings.models import Filing


@dataclass(frozen=True)
class Operation:
    form: Callable[..., OperationForm]
    # Called with the form's fields.
    perform: Callable[..., object]
    done: str
    # Where to go afterwards, if not to the page itself.
    then: str = ""


def answer(
    request: HttpRequest, operations: Mapping[str, Operation], page: Callable[[dict[str, Any]], HttpResponse]
) -> HttpResponse:
    """`page` gets `forms` by name and, after a refusal, the `refused` form with what was typed in it."""
    forms = {name: operation.form() for name, operation in operations.items()}
    if request.method != "POST":
        return page({"forms": forms})
    if (name := request.POST.get("operation", "")) not in operations:
        raise BadRequest("unknown operation")
    operation = operations[name]
    forms[name] = form = operation.form(request.POST, request.FILES)
    try:
        if not form.carry_out(operation.perform):
            return page({"forms": forms, "refused": form})
    except Filing.DoesNotExist:
        raise Http404 from None
    messages.success(request, operation.done)
    return redirect(operation.then or request.get_full_path())
