"""The API routes that store a building file and give it back."""

from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from ninja import Router, Status

from assessments import building_rows
from assessments.engine.building import file
from assessments.models import Building
from assessments.readiness import import_file
from hazard.engine.schema import MAX_FILE_BYTES, Schema, decode_json

router = Router(tags=["buildings"])


class BuildingCreated(Schema):
    id: UUID


# The body is read by the engine, for its Italian messages, so its schema is described to OpenAPI by hand.
_SCHEMA_PLACE = "#/paths/~1api~1v1~1buildings/post/requestBody/content/application~1json/schema"
_FILE_SCHEMA = file.Building.model_json_schema(ref_template=_SCHEMA_PLACE + "/$defs/{model}")
_FILE_BODY = {"requestBody": {"required": True, "content": {"application/json": {"schema": _FILE_SCHEMA}}}}


@router.post("/buildings", response={201: BuildingCreated}, openapi_extra=_FILE_BODY)
def create_building(request: Any) -> Status[BuildingCreated]:
    """Store a building file, which must be ready to be analysed, for the user's firm."""
    document = decode_json(request.read(MAX_FILE_BYTES + 1))
    return Status(201, BuildingCreated(id=import_file(document, owner=request.auth).pk))


@router.get("/buildings/{id}", response=dict[str, Any])
def read_building(request: Any, id: UUID) -> dict[str, Any]:
    """The building file, with the keys that were given and no others. A draft's may be incomplete."""
    return building_rows.to_file(get_object_or_404(Building.objects.visible_to(request.auth), pk=id))
