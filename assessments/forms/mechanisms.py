"""The local mechanisms that the engineer adds."""

from typing import Any, ClassVar

from assessments.engine.building.mechanisms import CompositeOverturning, Corner, Gable, HorizontalBending
from assessments.forms.element import ElementForm
from assessments.forms.entry import Section
from assessments.forms.fields import SeveralChoices, flag, must_choose, number, text
from assessments.forms.tables import TableField

COHESION = ("Conta la coesione", "Resistenza della muratura lungo le lesioni.")


class MechanismForm(ElementForm):
    noun = "Meccanismo"
    title: ClassVar[str]

    id = text("Nome", required=True)
    wall = must_choose("Parete", {})

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        walls = {wall.name: f"{wall.name} (piano {wall.storey.number})" for wall in self.draft.rows.walls}
        for name in {"wall", "other_wall"} & set(self.fields):
            self.offer(name, walls)
        if isinstance(several := self.fields.get("cross_walls"), SeveralChoices):
            several.choices = list(walls.items())

    def clean_id(self) -> str:
        return self.unique_name(self.draft.rows.local_mechanisms)


class CompositeForm(MechanismForm):
    schema = CompositeOverturning
    title = "Ribaltamento composto"
    sections = (
        Section(
            title,
            "id wall crack_angle cohesion",
            help_text="La parete e quelle sopra di essa ruotano attorno al suo piede, con un cuneo di ogni parete "
            "ortogonale.",
        ),
        Section("Pareti ortogonali trascinate", "cross_walls", folded=True),
    )

    crack_angle = number("Angolo della lesione", "gradi", "Dalla verticale.", required=True)
    cohesion = flag(*COHESION)
    cross_walls = SeveralChoices(
        "Pareti ammorsate", {}, "Del piano della cerniera. Se nessuna, tutte quelle incidenti."
    )


class GableForm(MechanismForm):
    schema = Gable
    title = "Timpano"
    sections = (
        Section(
            title,
            "id wall height base thickness free_standing",
            help_text="Un triangolo di muratura sopra la parete. Il suo peso si aggiunge a quello dell'edificio.",
        ),
        Section("Azioni della copertura", "ridge_load thrust tie purlins"),
    )

    height = number("Altezza", "m", "Dalla sommità della parete al colmo.", required=True)
    base = number("Base", "m", "Se vuota, la lunghezza della parete.")
    thickness = number("Spessore", "m", "Se vuoto, quello della parete.")
    free_standing = flag("Libero di oscillare", "Circolare 7/2019 §C8.7.1.2.1.5.")
    ridge_load = number("Carico del colmo", "kN", "Verticale, in combinazione sismica.")
    thrust = number("Spinta al colmo", "kN", "Orizzontale, verso l'esterno.")
    tie = number("Tirante al colmo", "kN", "La forza con cui trattiene il timpano.")
    purlins = TableField(
        "Arcarecci",
        "Arcareccio",
        "Il carico in combinazione sismica, e la quota sopra la base del timpano.",
        load=number("Carico", "kN", required=True),
        height=number("Quota", "m", required=True),
    )


class CornerForm(MechanismForm):
    schema = Corner
    title = "Cantonale"
    sections = (
        Section(
            title,
            "id wall other_wall crack_angle height cohesion roof_load thrust",
            help_text="Due cunei, dalla sommità delle due pareti, ruotano attorno allo spigolo esterno.",
        ),
    )

    other_wall = must_choose("Seconda parete", {})
    crack_angle = number("Angolo della lesione", "gradi", "Dalla verticale.", required=True)
    height = number("Altezza dei cunei", "m", "Se vuota, quella del piano.")
    cohesion = flag(*COHESION)
    roof_load = number("Carico del puntone", "kN", "Verticale, sullo spigolo.")
    thrust = number("Spinta del puntone", "kN", "Lungo la bisettrice.")


class HorizontalBendingForm(MechanismForm):
    schema = HorizontalBending
    title = "Flessione orizzontale"
    sections = (
        Section(
            title,
            "id wall span depth confined end_thrust roof_load outward_load",
            help_text="Una fascia in sommità alla parete lavora ad arco tra due pareti ortogonali.",
        ),
    )

    span = number("Luce", "m", "Tra le due pareti ortogonali.", required=True)
    depth = number("Altezza della fascia", "m", "Dalla sommità della parete.", required=True)
    confined = flag("Confinata", "Tra edifici adiacenti.")
    end_thrust = number("Contrasto agli estremi", "kN", "Se vuoto, le catene lungo la parete.")
    roof_load = number("Peso della copertura", "kN", "Se vuoto, quello portato sulla luce.")
    outward_load = number("Spinta statica", "kN", "Verso l'esterno.")


MECHANISM_FORMS: dict[str, type[MechanismForm]] = {
    "composite": CompositeForm,
    "gable": GableForm,
    "corner": CornerForm,
    "horizontal_bending": HorizontalBendingForm,
}
