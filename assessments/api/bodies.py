"""Request bodies. The engine reads them, for its Italian messages, so OpenAPI is told their schema apart."""

import re
import sys
from typing import Any

from django.forms import BaseForm
from django.http import HttpRequest
from pydantic import BaseModel

from hazard.engine.errors import InputError, KeyPath, Problem
from hazard.engine.schema import MAX_FILE_BYTES, Document, decode_json, parse

FORM_DATA = "multipart/form-data"
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def takes(model: type[BaseModel], *, required: bool = True, media: str = "application/json") -> dict[str, Any]:
    """A route's `openapi_extra`. `sismica_web.api` moves the `$defs` among the components."""
    schema = model.model_json_schema(ref_template="#/components/schemas/{model}Input")
    return {"requestBody": {"required": required, "content": {media: {"schema": schema}}}}


def _decoded(content: bytes) -> Any:
    """Refuses what JSON can carry, but no message can quote and no database can store."""
    document = decode_json(content)
    pending: list[tuple[KeyPath, Any]] = [((), document)]
    while pending:
        path, value = pending.pop()
        if isinstance(value, dict | list):
            items = value.items() if isinstance(value, dict) else enumerate(value)
            pending += [((*path, key), item) for key, item in items]
        elif isinstance(value, str) and _SURROGATE.search(value):
            raise _bad_value(path, "non è un testo Unicode valido")
        elif isinstance(value, int) and abs(value) > sys.float_info.max:
            raise _bad_value(path, "il numero è troppo grande")
    return document


def _bad_value(path: KeyPath, message: str) -> InputError:
    return InputError(Problem("", next((key for key in reversed(path) if isinstance(key, str)), ""), message, path))


def json_of(request: HttpRequest) -> Any:
    return _decoded(request.read(MAX_FILE_BYTES + 1))


def body_of(request: HttpRequest, model: type[Document]) -> Document:
    """No body is an empty object."""
    content = request.read(MAX_FILE_BYTES + 1)
    return parse(model, _decoded(content) if content.strip() else {})


def bad_field(key: str, message: str) -> InputError:
    return _bad_value((key,), message)


def check_form(form: BaseForm) -> None:
    """Raises `InputError` with the errors that the page would show."""
    if not form.is_valid():
        raise InputError(*(Problem("", key, str(text), (key,)) for key, texts in form.errors.items() for text in texts))
