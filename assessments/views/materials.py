"""The *Materiali* tab."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse

from assessments import editing
from assessments.building_rows import Entry
from assessments.draft import Draft, readable
from assessments.engine.building.materials import Masonry
from assessments.engine.masonry import tables
from assessments.engine.masonry.coefficients import largest_coefficients
from assessments.engine.masonry.materials import MasonryProperties
from assessments.engine.notes import Notes
from assessments.forms.materials import FEATURES, MaterialForm
from assessments.models import Material
from assessments.views.blockers import blockers
from assessments.views.draft_page import DraftPage
from assessments.views.elements import Deletion, ElementPage
from hazard.engine.errors import InputError


@dataclass(frozen=True)
class Values:
    """What the analysis will use, or why the tables refuse the material."""

    properties: MasonryProperties | None = None
    notes: tuple[str, ...] = ()
    refusal: str = ""


def _values(draft: Draft, name: str, material: Masonry | None) -> Values:
    if material is None:
        return Values()
    notes = Notes()
    try:
        properties = draft.properties(name, material, notes)
    except InputError as error:
        return Values(refusal=error.problems[0].message)
    return Values(properties, tuple(note.text for note in notes.all()))


class MaterialsTab(DraftPage):
    template = "assessments/materials.html"

    def get(self, request: HttpRequest) -> HttpResponse:
        draft = self.draft
        rows = [
            {
                "material": row,
                "values": _values(draft, row.name, draft.materials.get(row.pk)),
                "walls": sum(wall.material_id == row.pk for wall in draft.rows.walls),
            }
            for row in draft.rows.materials
        ]
        return self.page(rows=rows, blockers=rows and blockers(draft, "materials"))


class MaterialPage(ElementPage):
    form_class = MaterialForm
    preview_template = "assessments/_material_values.html"
    route = "material"
    new_title = "Nuovo materiale"

    def rows(self) -> list[Material]:
        return self.draft.rows.materials

    def entry_of(self, row: Material) -> Entry:
        return row.own_keys()

    def blank_entry(self) -> Entry:
        return {"kind": "masonry"}

    def preview(self, form: MaterialForm) -> dict[str, Any]:
        edition, kind = self.draft.edition, form.current("type")
        material = form.parsed if form.is_bound else readable(Masonry, form.stored)
        row = tables.TYPES[edition].get(kind)
        largest = largest_coefficients(kind, edition, form.current("mortar_strength")) if row else {}
        return {
            "values": _values(self.draft, form["name"].value() or "nuovo", material),
            "type_row": row,
            "table_name": tables.TYPES_TABLE[edition],
            "coefficients": [(FEATURES[name], value) for name, value in largest.items()],
        }

    def save(self, form: MaterialForm) -> Material:
        return editing.save_element(self.draft, "materials", self.row, form.entry, name=form.cleaned_data["name"])

    def list_url(self, row: Material | None) -> str:
        return self.url("materials")


class MaterialDeletion(Deletion, MaterialPage):
    pass
