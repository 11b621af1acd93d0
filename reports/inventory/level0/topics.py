"""What the level 0 schede ask. A bridge's sections 2 and 3 were not checked against a legible copy of the form."""

from dataclasses import replace

from hazard.engine.zones import ListedZone
from reports.inventory.duty import CATEGORIES, ZONE_NAMES
from reports.inventory.level0.case import Level0Case
from reports.inventory.lists import ENTRIES
from reports.questions import YES_NO, Question, Topic, Values, grouped
from reports.scheda.building_topics import DESCRIPTION, IDENTIFICATION, SURROUNDINGS

BRIDGE_TYPES = {
    "simple": "Travi appoggiate",
    "continuous": "Travi continue",
    "cantilever": "A stampella",
    "frame": "A telaio",
    "arch": "Ad arco",
    "stayed": "Strallato",
    "suspended": "Sospeso",
    "other": "Altro",
}
BRIDGE_PARTS = {"abutments": "1) Spalle", "piers": "2) Pile", "deck": "3) Impalcato"}
BRIDGE_MATERIALS = {
    "A": "A) C.a.p.",
    "B": "B) C.a.",
    "C": "C) Acciaio",
    "D": "D) Acciaio-cls",
    "E": "E) Muratura",
    "F": "F) Altro",
}
UNKNOWN = "unknown"


def _identity(case: Level0Case) -> Values:
    return {"name": case.name, "list_code": ENTRIES[case.entry].code if case.entry in ENTRIES else None}


def _listed_zone(case: Level0Case) -> Values:
    zones = ListedZone(text=case.listed_zone, edition="-").zones if case.listed_zone else ()
    return {"zone": str(zones[0])} if len(zones) == 1 else {}


def _chainage(key: str, label: str) -> Question:
    return Question(key, label, pattern=r"\d{1,4}\+\d{3}", help="Chilometri e metri: 12+350.", required=True)


def _check_piers(values: Values) -> dict[str, str]:
    lacking = (values["spans"] or 0) > 1 and not values["piers"]
    return DESCRIPTION.check(values) | ({"piers": "Con più di una campata serve il materiale."} if lacking else {})


def _duty_topic(*site: Question) -> Topic:
    categories, upgraded = CATEGORIES | {UNKNOWN: "Non nota"}, ("upgraded", "yes")
    return Topic(
        "obbligo",
        "Obbligo di verifica",
        (
            *grouped(
                "Classificazione sismica",
                Question("zone", "Zona sismica attuale", "one", ZONE_NAMES, required=True),
                Question(
                    "design_category",
                    "Categoria sismica del progetto",
                    "one",
                    categories,
                    required=True,
                    help="Quella per cui l'opera fu calcolata. Dal 2003 le zone 1, 2 e 3 valgono come I, II e III.",
                ),
                Question(
                    "upgraded", "Eseguito un adeguamento, o un miglioramento controllato dopo un sisma", "one", YES_NO
                ),
                Question("upgrade_year", "Anno del suo progetto", "integer", required=True, least=1900, when=upgraded),
                Question("upgrade_category", "Categoria del suo progetto", "one", categories, True, when=upgraded),
            ),
            *grouped(
                "Per scegliere tra i livelli 1 e 2",
                Question("regular", "Opera regolare", "one", YES_NO),
                Question("stepped", "Fondazioni a quote diverse", "one", YES_NO),
                Question("soft_soil", "Suolo di categoria S1 o S2", "one", YES_NO),
                *site,
            ),
            *grouped("Note", Question("notes", "Note da stampare sulla scheda", "long", most=2000)),
        ),
        intro="Servono a stabilire se l'OPCM 3274/2003 impone la verifica. Ciò che non è noto non dà l'esenzione.",
        suggest=_listed_zone,
        check=lambda values: (
            {"upgrade_year": problem}
            if (problem := DESCRIPTION.check({"works_year": values["upgrade_year"]}).get("works_year"))
            else {}
        ),
    )


BUILDING_TOPICS = (
    replace(IDENTIFICATION, suggest=_identity, intro="Una scheda per ogni edificio strutturalmente indipendente."),
    replace(DESCRIPTION.without("volume"), intro=""),
    replace(
        SURROUNDINGS.optional(), intro="Facoltativi al livello 0; morfologia e frane decidono tra i livelli 1 e 2."
    ),
    _duty_topic(),
)

BRIDGE_TOPICS = (
    Topic(
        "ponte",
        "Identificazione",
        (
            *grouped(
                "1) Ponte e proprietà",
                replace(IDENTIFICATION["name"], label="Denominazione ponte"),
                *(IDENTIFICATION[key] for key in ("owner", "owner_tax_code")),
                Question("operator", "Concessionario"),
                IDENTIFICATION["list_code"],
            ),
            *grouped(
                "Posizione",
                IDENTIFICATION["locality"],
                Question("network", "Denominazione rete viaria/ferroviaria", required=True),
                _chainage("chainage_from", "Progr. dal km"),
                _chainage("chainage_to", "al km"),
                Question(
                    "structure", "Identificativo struttura", "one", {"bridge": "Ponte", "flyover": "Cavalcavia"}, True
                ),
            ),
        ),
        suggest=_identity,
    ),
    Topic(
        "struttura-del-ponte",
        "Dimensioni, età e tipologia",
        (
            *grouped(
                "2) Dati dimensionali ed età",
                Question(
                    "area", "Superficie totale del ponte", "number", unit="m²", required=True, least=4, most=999_999
                ),
                Question("spans", "Numero totale di campate", "integer", required=True, least=1, most=999),
                *(DESCRIPTION[key] for key in ("design_year", "completion_year")),
                replace(
                    DESCRIPTION["works_year"],
                    label="Anno di progettazione di eventuali interventi di modifica sostanziale",
                    required=False,
                    when=(),
                ),
            ),
            *grouped(
                "3) Tipologia strutturale e materiale principale",
                Question("bridge_type", "Tipologia strutturale", "one", BRIDGE_TYPES, required=True),
                Question("type_other", "Altro (specificare)", required=True, when=("bridge_type", "other"), most=40),
                *(Question(key, part, "one", BRIDGE_MATERIALS, key != "piers") for key, part in BRIDGE_PARTS.items()),
            ),
        ),
        check=_check_piers,
    ),
    _duty_topic(*(SURROUNDINGS.optional()[key] for key in ("morphology", "landslides"))),
)
