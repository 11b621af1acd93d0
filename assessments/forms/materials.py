"""*Materiali*: a masonry of the code's table, or one with the engineer's own values."""

from collections.abc import Iterable
from typing import Any, get_args

from django.core.exceptions import ValidationError

from assessments.engine.building.materials import AsBuilt, Masonry, Strengthening
from assessments.engine.masonry import tables
from assessments.engine.notes import Notes
from assessments.forms.element import ElementForm, inside
from assessments.forms.entry import Section, sentence
from assessments.forms.fields import Choice, NumberList, SeveralChoices, YesNo, must_choose, number, text
from assessments.forms.tables import TableField
from hazard.engine.errors import InputError, Problem
from hazard.engine.schema import Name, Schema, parse

PARAMETERS = {"fm": "f", "tau0": "τ0", "fv0": "fv0", "E": "E", "G": "G"}
TEST_METHODS = {
    "direct_compression": "Compressione diretta",
    "double_flat_jack": "Martinetto piatto doppio",
    "flat_jack_from_modulus": "Martinetto doppio, f stimata da E",
    "shear_compression": "Taglio e compressione",
    "diagonal_compression": "Compressione diagonale",
    "joint_shear": "Taglio diretto sul giunto",
    "laboratory": "Laboratorio, sui costituenti",
}
FEATURES = {name: label[0].upper() + label[1:] for name, label in tables.FEATURE_LABELS.items()}


class _Named(Schema):
    name: Name


class MaterialForm(ElementForm):
    schema = Masonry
    noun = "Materiale"
    name_field = "name"
    other_fields = ("name",)
    sections = (
        Section("", "name type"),
        Section(
            "Valori medi assegnati",
            "fm tau0 fv0 E G weight texture hollow_units",
            help_text="Prima del fattore di confidenza. Con una tipologia sono facoltativi e sostituiscono la tabella.",
        ),
        Section("Stato di fatto e consolidamenti esistenti", "as_built strengthening mortar_strength cap_scope", True),
        Section(
            "Coefficienti correttivi ridotti",
            " ".join(f"coefficients__{name}" for name in FEATURES),
            True,
            "Per le caratteristiche scelte sopra. Se vuoto vale il massimo di tabella.",
        ),
        Section("Prove in sito e in laboratorio", "tests", True),
        Section("Blocchi e tessitura", "fb fbt fh course_height overlap", True),
    )

    name = text("Nome", required=True)
    type = Choice("Tipologia", {}, blank="Nessuna: valori assegnati")
    fm = number("Compressione f", "MPa")
    tau0 = number("Taglio τ0", "MPa")
    fv0 = number("Taglio sui giunti fv0", "MPa")
    E = number("Modulo elastico E", "MPa")
    G = number("Modulo di taglio G", "MPa")
    weight = number("Peso specifico", "kN/m³")
    texture = Choice("Tessitura", {"regular": "Regolare", "irregular": "Irregolare"}, blank="Come la tipologia")
    hollow_units = YesNo("Foratura oltre il 15%", blank="Come la tipologia")
    as_built = SeveralChoices("Caratteristiche", {name: FEATURES[name] for name in get_args(AsBuilt)})
    strengthening = SeveralChoices("Consolidamenti", {name: FEATURES[name] for name in get_args(Strengthening)})
    mortar_strength = number("Resistenza della malta", "MPa")
    cap_scope = Choice(
        "Il massimo complessivo limita",
        {"total": "Tutti i coefficienti", "strengthening": "I soli consolidamenti"},
        "Ultima colonna della Tab. C8.5.II.",
    )
    tests = TableField(
        "Prove",
        "Prova",
        "Più risultati si separano con il punto e virgola: 3,1; 3,4. Aggiornano la tabella solo con LC3.",
        parameter=must_choose("Parametro", PARAMETERS),
        method=must_choose("Metodo", TEST_METHODS),
        values=NumberList(label="Risultati (MPa)"),
    )
    fb = number("Compressione del blocco fb", "MPa")
    fbt = number("Trazione del blocco fbt", "MPa", "Se vuoto, 0,1·fb.")
    fh = number("Compressione orizzontale fh", "MPa", "Se vuoto, 0,5·f.")
    course_height = number("Altezza dei corsi", "m")
    overlap = number("Sovrapposizione dei blocchi", "m", "La minima tra due corsi successivi.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["name"] = self.row.name if self.row else ""
        edition = self.draft.edition
        options = {kind: row.label for kind, row in tables.TYPES[edition].items()}
        # A type of the other edition stays on offer, to be refused by name and not dropped unnoticed.
        if (kind := self.stored.get("type")) and kind not in options:
            options[kind] = (tables.TYPES_2009 | tables.TYPES_2019)[kind].label
        field: Any = self.fields["type"]
        field.offer(options)
        field.help_text = f"{tables.TYPES_TABLE[edition]} della Circolare."

    def clean_name(self) -> str:
        try:
            parse(_Named, {"name": self.cleaned_data["name"]})
        except InputError as error:
            raise ValidationError(sentence(error.problems[0].message)) from error
        return self.unique_name(self.draft.rows.materials)

    def problems(self) -> Iterable[Problem]:
        name = self.cleaned_data.get("name", "")
        try:
            self.draft.properties(name, self.parsed, Notes())
        except InputError as error:
            return inside(error.problems, "materials", name)
        return ()


MaterialForm.base_fields.update({f"coefficients__{name}": number(label) for name, label in FEATURES.items()})
