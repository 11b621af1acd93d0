"""Answers with which a scheda can be issued, for a building of masonry, of concrete or of both."""

ANSWERS = {
    "identificazione": {
        "name": "Scuola di esempio",
        "owner": "Comune di esempio",
        "owner_tax_code": "12345678903",
        "address": "Via Prova",
        "postcode": "00100",
        "cadastral_sheet": "12",
        "cadastral_parcels": "345",
        "position": "1",
    },
    "edificio": {"design_year": 1958, "completion_year": 1961, "last_works": "F", "occupants": 120},
    "contesto": {
        "morphology": "D",
        "landslides": "E",
        "present_use": "Scuola",
        "present_use_code": "S03",
        "risk_area": "no",
        "event_1": "T",
        "event_1_date": "06/04/2009",
    },
    "struttura": {"roof": "heavy", "foundations": ["beams"], "stepped": "no"},
    "sottosuolo": {"soil_basis": ["new"]},
    "regolarita": {"compact": "yes", "vulnerable_parts": "no", "regular": "yes", "level": "2"},
    "conoscenza": {"geometry": "survey", "details": "exhaustive", "properties": "exhaustive", "simple": "no"},
}


def answered(**changes):
    """`answered(esito={...})` changes some answers of a topic."""
    return {topic: ANSWERS.get(topic, {}) | changes.get(topic, {}) for topic in ANSWERS | changes}
