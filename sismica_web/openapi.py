"""What the OpenAPI document says of every route: its errors, and the definitions that its body refers to."""

from copy import deepcopy
from typing import Any

from assessments.api.responses import Refusal
from hazard.engine.schema import Schema


class InputFault(Schema):
    """`loc` leads to the field, from `body`, `query` or `path`. `element` says in words whose field it is."""

    type: str
    loc: list[str | int]
    element: str
    field: str
    msg: str


class BadInput(Schema):
    detail: list[InputFault]


def _error(description: str, model: type[Schema] = Refusal) -> dict[str, Any]:
    schema = {"$ref": f"#/components/schemas/{model.__name__}"}
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def completed(generated: dict[str, Any]) -> dict[str, Any]:
    document = deepcopy(dict(generated))
    components = document["components"]["schemas"]
    bad_input = BadInput.model_json_schema(ref_template="#/components/schemas/{model}")
    components |= bad_input.pop("$defs") | {"BadInput": bad_input, "Refusal": Refusal.model_json_schema()}
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            for content in operation.get("requestBody", {}).get("content", {}).values():
                components |= {f"{name}Input": one for name, one in content["schema"].pop("$defs", {}).items()}
            responses = operation["responses"]
            responses[401] = _error("No token, or one that is not valid")
            if "{" in path or method != "get":
                responses[404] = _error("No such object, or another firm's")
            if 409 in responses:
                responses[409] = _error("The object's state does not allow it")
            responses[422] = _error("Bad input", BadInput)
            responses[413] = _error("The body is too large, or nested too deep")
            responses[429] = _error("Too many requests: see Retry-After")
    return document
