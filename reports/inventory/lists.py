"""The State's strategic and relevant works, DPCM 3685 of 21/10/2003, annex 1. Each region has lists of its own."""

from dataclasses import dataclass

BUILDING, BRIDGE = "building", "bridge"
KINDS = {BUILDING: "Edificio", BRIDGE: "Ponte"}
REGIONAL_STRATEGIC, REGIONAL_RELEVANT, UNLISTED = "strategic", "relevant", "none"

# By list and group: the heading, then the items in the decree's order.
_ANNEX = {
    "A1": (
        "Edifici strategici di competenza statale",
        "Organismi governativi",
        "Uffici territoriali di Governo",
        "Vigili del fuoco",
        "Forze armate",
        "Forze di polizia",
        "Corpo forestale dello Stato",
        "Agenzia per la protezione dell'ambiente",
        "Registro italiano dighe",
        "Istituto nazionale di geofisica e vulcanologia",
        "Consiglio nazionale delle ricerche",
        "Croce rossa italiana",
        "Corpo nazionale del soccorso alpino",
        "Gestori nazionali di strade e autostrade",
        "Rete ferroviaria italiana",
        "Rete elettrica e grandi produttori di energia",
        "Volontariato di protezione civile operativo in più regioni",
    ),
    "A2": (
        "Infrastrutture strategiche di competenza statale",
        "Autostrade, strade statali e loro opere d'arte",
        "Aeroporti, eliporti e porti dei piani di emergenza, grandi stazioni",
        "Acquedotti interregionali, energia, combustibili, comunicazioni nazionali",
    ),
    "B1": (
        "Edifici rilevanti di competenza statale",
        "Edifici pubblici o affollati",
        "Impianti il cui collasso danneggia l'ambiente",
        "Patrimonio storico e culturale: musei, biblioteche, chiese",
    ),
    "B2": (
        "Infrastrutture rilevanti di competenza statale",
        "Opere d'arte della grande viabilità stradale e ferroviaria",
        "Grandi dighe",
    ),
}


@dataclass(frozen=True)
class Entry:
    group: str
    label: str
    strategic: bool
    # List, group and item, as the scheda's *Codice identificativo*. A regional entry has none.
    code: str = ""

    @property
    def text(self) -> str:
        return f"{self.code} – {self.label}" if self.code else self.label

    def suits(self, kind: str) -> bool:
        """A bridge is an infrastructure. A building may be part of one, as a station is."""
        return kind == BUILDING or self.code[1:2] != "1"


ENTRIES = {
    REGIONAL_STRATEGIC: Entry("Elenchi della regione", "Opera strategica di un elenco regionale", strategic=True),
    REGIONAL_RELEVANT: Entry("Elenchi della regione", "Opera rilevante di un elenco regionale", strategic=False),
    **{
        f"{group}{item}": Entry(heading, label, strategic=group[0] == "A", code=f"{group}{item}")
        for group, (heading, *labels) in _ANNEX.items()
        for item, label in enumerate(labels, 1)
    },
}
UNLISTED_TEXT = "In nessun elenco"


def entry_text(key: str) -> str:
    return UNLISTED_TEXT if key == UNLISTED else ENTRIES[key].text


def grouped_entries(kind: str = BUILDING) -> list[tuple[str, list[tuple[str, str]]]]:
    """As the choices of a form."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for key, entry in ENTRIES.items():
        if entry.suits(kind):
            groups.setdefault(entry.group, []).append((key, entry.text))
    return list(groups.items())
