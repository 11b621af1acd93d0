"""The order of the report's chapters. Each is a template of templates/reports/pdf/calculation."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from reports.pairs import AFTER
from reports.pdf import render_html

_OPENING = {
    "description": "Descrizione dell'opera",
    "codes": "Normativa, unità e convenzioni",
    "site": "Sito e azione sismica",
}
_OF_A_STATE = {
    "geometry": "Geometria",
    "materials": "Materiali e livello di conoscenza",
    "loads": "Carichi e combinazioni",
    "model": "Modello e tipo di analisi",
    "response": "Deformate e sollecitazioni",
    "checks": "Verifiche sismiche",
    "local": "Meccanismi locali",
    "vertical": "Verifiche per i carichi verticali",
    "ties": "Catene e capochiave",
    "controls": "Equilibrio e stime a mano",
    "rating": "Classe di rischio",
    "notes": "Ipotesi, avvertenze e parti non verificate",
}
_CLOSING = {
    "software": "Codice di calcolo",
    "annexes": "Allegati",
    "judgement": "Giudizio motivato di accettabilità dei risultati",
    "conclusions": "Conclusioni",
}


class Chapter(NamedTuple):
    number: int
    title: str
    # The state that it is about, in a report on two.
    state: str
    html: str


def chapters(shared: Mapping[str, Any], states: Mapping[str, Mapping[str, Any]]) -> list[Chapter]:
    """`states` has each state's context by its label. The chapters about no one state see the first."""
    first = next(iter(states.values()))
    planned = [(name, title, "", first) for name, title in _OPENING.items()]
    for label, state in states.items():
        if label == AFTER:
            planned.append(("works", "Interventi", "", first))
            if state["result"].hazard != first["result"].hazard:
                planned.append(("site", _OPENING["site"], label, state))
        has = {"local": state["input"].walls, "ties": state.get("ties")}
        planned += [(name, title, label, state) for name, title in _OF_A_STATE.items() if has.get(name, True)]
    if AFTER in states:
        planned.append(("comparison", "Confronto prima e dopo gli interventi", "", first))
    planned += [(name, title, "", first) for name, title in _CLOSING.items()]
    return [
        Chapter(
            number,
            title,
            label,
            render_html(f"reports/pdf/calculation/{name}.html", {**shared, **state, "after": label == AFTER}),
        )
        for number, (name, title, label, state) in enumerate(planned, 1)
    ]
