"""What sections 10 to 30 of the level 1/2 form ask. Their wording was not checked against the official form."""

from typing import Any

from reports.cases import RunCase
from reports.questions import YES_NO, Question, Topic, Values, grouped
from reports.scheda import from_model

CONCRETE_SYSTEMS = {
    "frames_2": "Telai in due direzioni",
    "frames_1": "Telai in una sola direzione",
    "walls_2": "Pareti in due direzioni",
    "walls_1": "Pareti in una sola direzione",
    "dual": "Mista telaio-pareti",
    "core": "A nucleo",
    "other": "Altro",
}
STEEL_SYSTEMS = {
    "frame": "Intelaiata",
    "concentric": "Controventi reticolari concentrici",
    "eccentric": "Controventi eccentrici",
    "cantilever": "A mensola o a pendolo invertito",
    "braced_frame": "Intelaiata controventata",
    "other": "Altro",
}
DIAPHRAGMS = {
    "vaults": "Volte senza catene",
    "tied_vaults": "Volte con catene",
    "flexible": "Diaframmi flessibili",
    "semi_rigid": "Diaframmi semirigidi",
    "rigid": "Diaframmi rigidi",
    "other": "Altro",
}
ROOFS = {
    "thrusting_heavy": "Spingente pesante",
    "heavy": "Non spingente pesante",
    "thrusting_light": "Spingente leggera",
    "light": "Non spingente leggera",
    "other": "Altro",
}
INFILLS = {
    "plan": "Irregolare in pianta",
    "height": "Irregolare sull'altezza",
    "short_columns": "Tali da individuare pilastri corti",
    "unrestrained": "Senza misure contro collassi fragili ed espulsione",
    "other": "Altro",
}
FOUNDATIONS = {
    "pads": "Plinti isolati",
    "tied_pads": "Plinti collegati",
    "beams": "Travi rovesce o continue",
    "raft": "Platea",
    "deep": "Fondazioni profonde",
}
SOIL_BASIS = {"maps": "Carte geologiche", "existing": "Indagini esistenti", "new": "Prove eseguite appositamente"}
EXTENTS = {"limited": "Limitate", "extended": "Estese", "exhaustive": "Esaustive"}
INSPECTED = {
    "bonding": "Ammorsamento tra le pareti",
    "floor_ties": "Collegamento tra solai e pareti",
    "lintels": "Architravi",
    "thrusts": "Elementi che eliminano le spinte",
    "vulnerable": "Elementi ad elevata vulnerabilità",
}
WEAK_PARTS = {
    "foundations": "Fondazioni",
    "beams": "Travi",
    "columns": "Pilastri",
    "concrete_walls": "Setti",
    "masonry": "Murature",
    "floors": "Solai",
    "roofs": "Coperture",
    "stairs": "Scale",
    "other": "Altro",
}
WORKS = {
    "foundations": "Interventi in fondazione",
    "sections": "Aumento resistenza/duttilità sezioni",
    "joints": "Nodi/collegamenti telai",
    "walls": "Aumento resistenza muri",
    "ties": "Tiranti, cordoli, catene",
    "floors": "Solai o coperture",
    "thrusts": "Eliminazione spinte",
    "other": "Altro",
}
MEMBERS = {"beams": "Travi", "columns": "Pilastri", "walls": "Setti", "joints": "Nodi"}
# The capacities that the engineer may declare, and the states at which they may.
DECLARED = {"soil": "Terreno di fondazione", "foundation": "Strutture di fondazione"}
DECLARED_STATES = ("SLV", "SLC")
WORKS_ROWS = (1, 2, 3)
GAIN_STATES = ("SLC", "SLV", "SLD")


def _percent(key: str, label: str, most: float = 100, **more: Any) -> Question:
    return Question(key, label, "number", unit="%", least=0, most=most, **more)


def _count(key: str, label: str) -> Question:
    return Question(key, label, "integer", least=0, most=10_000)


def _pga(key: str, label: str, **more: Any) -> Question:
    return Question(key, label, "number", unit="g", least=0, most=3, **more)


def _yes_no(key: str, label: str) -> Question:
    return Question(key, label, "one", YES_NO, required=True)


STRUCTURE = Topic(
    "struttura",
    "Sistema resistente",
    (
        Question("concrete_system", "10) Sistema resistente in cemento armato", "one", CONCRETE_SYSTEMS, required=True),
        Question("diaphragms", "13) Diaframmi orizzontali", "many", DIAPHRAGMS, required=True),
        Question("roof", "14) Copertura", "one", ROOFS, required=True),
        Question("infills", "15) Distribuzione tamponature", "many", INFILLS),
        Question("foundations", "16) Fondazioni", "many", FOUNDATIONS, required=True),
        _yes_no("stepped", "Fondazioni a quote diverse"),
        Question("steel_system", "11) Eventuali parti in acciaio", "one", STEEL_SYSTEMS),
        Question("structure_other", "Che cosa si intende per «Altro»"),
    ),
    intro="Le murature (sezione 12) vengono dal modello. Queste risposte non cambiano l'analisi.",
    suggest=from_model.structure,
)

GROUND = Topic(
    "sottosuolo",
    "Sottosuolo",
    (
        *grouped(
            "19) Indagini",
            Question("soil_basis", "Base dell'attribuzione della categoria", "many", SOIL_BASIS, required=True),
            Question("soil_tests", "Indagini effettuate o disponibili", help="Ad esempio sondaggi, SPT, MASW."),
            Question("vs30", "Vs30 o Vs,eq", "number", unit="m/s", least=20, most=4000),
            Question("nspt", "NSPT", "number", unit="colpi", least=0, most=200),
            Question("cu", "Coesione non drenata cu", "number", unit="kPa", least=0, most=2000),
            Question("anomalies", "Eventuali anomalie", "many", {"cavities": "Cavità", "sinkholes": "Sinkhole"}),
        ),
        *grouped(
            "Liquefazione",
            Question("liquefaction", "Suscettibilità alla liquefazione", "one", YES_NO),
            Question("water_table", "Profondità della falda", "number", unit="m", least=0, most=500),
            Question("soil_layers", "Strati di terreno granulare: spessore e addensamento", "long", most=1000),
        ),
    ),
    intro="Categorie e coefficienti vengono dall'analisi.",
    suggest=from_model.ground,
)

REGULARITY = Topic(
    "regolarita",
    "Regolarità e livello",
    (
        *grouped(
            "20) In pianta",
            _yes_no("compact", "Pianta compatta e circa simmetrica"),
            _yes_no("rigid_floors", "Solai rigidi nel proprio piano"),
            Question("side_ratio", "Rapporto tra i lati", "number", least=1, most=1000),
            _percent("recess", "Massimo rientro o sporgenza"),
        ),
        *grouped(
            "In altezza",
            _percent("system_height", "Minima estensione verticale di un sistema resistente"),
            _percent("mass_change", "Massima variazione di massa tra due piani", 10_000),
            _percent("stiffness_change", "Massima variazione di rigidezza tra due piani", 10_000),
            _percent("narrowing", "Massimo restringimento tra due piani"),
        ),
        *grouped(
            "Giudizio",
            _yes_no("vulnerable_parts", "Elementi non strutturali particolarmente vulnerabili"),
            _yes_no("regular", "Giudizio finale: l'edificio è regolare"),
            Question(
                "level",
                "21) Livello di verifica",
                "one",
                {"1": "Livello 1", "2": "Livello 2"},
                required=True,
                help="Livello 1: edifici regolari, fondati a una sola quota, lontani da creste, dirupi e frane.",
            ),
        ),
    ),
    suggest=from_model.regularity,
)

_OF_CONCRETE = grouped(
    "Cemento armato",
    *(_percent(f"surveyed_{key}", f"{label}: quota rilevata") for key, label in MEMBERS.items()),
    _count("cores", "Prove sul calcestruzzo"),
    _count("bar_samples", "Prove sulle barre"),
)
_OF_MASONRY = grouped(
    "Muratura",
    Question("inspected", "Particolari esaminati", "many", INSPECTED),
    _yes_no("simple", "Edificio semplice"),
    _count("masonry_tests", "Prove sulla muratura"),
)
KNOWLEDGE = Topic(
    "conoscenza",
    "Conoscenza",
    (
        Question(
            "geometry",
            "22) Geometria",
            "one",
            {"drawings": "Disegni originali con rilievo a campione", "survey": "Rilievo ex novo completo"},
            required=True,
        ),
        Question("details", "Dettagli strutturali: verifiche in situ", "one", EXTENTS, required=True),
        Question("properties", "Proprietà dei materiali: prove in situ", "one", EXTENTS, required=True),
        *_OF_CONCRETE,
        *_OF_MASONRY,
    ),
    intro="Il livello di conoscenza è quello usato nell'analisi.",
    suggest=from_model.knowledge,
)


def _extent(row: int) -> tuple[Question, ...]:
    after = (f"extent_{row - 1}", *WORKS) if row > 1 else ()
    return (
        Question(f"extent_{row}", f"Intervento {row}", "one", WORKS, when=after),
        _percent(f"extent_{row}_percent", "Parte del volume", required=True, when=(f"extent_{row}", *WORKS)),
    )


def _check_outcome(values: Values) -> dict[str, str]:
    found = {}
    for key in DECLARED:
        life, collapse = (values[f"{key}_{state}"] for state in DECLARED_STATES)
        if collapse is not None and life is None:
            found[f"{key}_SLV"] = "Serve anche la capacità allo SLV."
        elif collapse is not None and collapse < life:
            found[f"{key}_SLC"] = "Non può essere minore della capacità allo SLV."
    return found


OUTCOME = Topic(
    "esito",
    "Fondazioni, interventi e note",
    (
        *grouped(
            "26) Capacità delle fondazioni, solo se le hai verificate",
            *(
                _pga(f"{key}_{state}", f"{label}: PGA allo {state}")
                for key, label in DECLARED.items()
                for state in DECLARED_STATES
            ),
        ),
        *grouped(
            "29) Possibili interventi di miglioramento",
            Question("weak_parts", "A) Criticità che condizionano maggiormente la capacità", "many", WEAK_PARTS),
            Question("works", "B) Interventi migliorativi prevedibili", "many", WORKS),
        ),
        *grouped("C) Stima dell'estensione degli interventi", *(part for row in WORKS_ROWS for part in _extent(row))),
        *grouped(
            "D) Stima della capacità raggiungibile con gli interventi",
            *(_pga(f"gain_{state}", f"PGA allo {state}") for state in GAIN_STATES),
            _pga("gain_tolerance", "Approssimazione ±"),
        ),
        Question("notes", "Note del tecnico", "long", group="30) Note"),
    ),
    intro=(
        "Una capacità delle fondazioni entra negli indicatori di rischio. Le criticità proposte vengono dall'analisi; "
        "le PGA di D), dallo scenario di intervento, se ne hai analizzato uno solo."
    ),
    suggest=from_model.weaknesses,
    check=_check_outcome,
)


def verification_topics(case: RunCase) -> tuple[Topic, ...]:
    """Without the questions on a material that the building does not have."""
    absent = [] if case.input.walls else [question.key for question in _OF_MASONRY]
    if not case.input.has_concrete:
        absent += ["concrete_system", "infills", *(question.key for question in _OF_CONCRETE)]
    return tuple(topic.without(*absent) for topic in (STRUCTURE, GROUND, REGULARITY, KNOWLEDGE, OUTCOME))
