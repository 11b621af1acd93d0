"""*Carichi* and *Analisi*: the options that apply to the whole building."""

from django import forms

from assessments.engine.building.options import Analysis, LoadOptions
from assessments.forms.entry import EntryForm, Section
from assessments.forms.fields import Choice, Paragraphs, YesNo, flag, number
from assessments.forms.general import KNOWLEDGE_LEVELS

SNOW_ZONES = {"I-A": "I · alpina", "I-M": "I · mediterranea", "II": "II", "III": "III"}
METHODS = {
    "pushover": "Statica non lineare (pushover), consigliata",
    "linear_static": "Statica lineare",
    "modal": "Dinamica modale con spettro di risposta",
}
PROPOSED_METHOD = "pushover"
RETURN_PERIOD_RULES = {
    "national": "Esponente nazionale",
    "by_ag": "Esponente secondo ag",
    "site_curve": "Curva di pericolosità del sito",
}


class LoadsForm(EntryForm):
    schema = LoadOptions
    noun = "Carichi"
    sections = (
        Section("Neve e vento", "snow_zone snow_exposure wind_pressure"),
        Section("Coefficiente parziale ridotto sui permanenti", "gamma_G gamma_G_reason", folded=True),
    )

    snow_zone = Choice("Zona di neve", SNOW_ZONES, "L'altitudine si indica in «Sito».", blank="Quella del comune")
    snow_exposure = Choice(
        "Esposizione",
        {"windswept": "Battuta dai venti", "normal": "Normale", "sheltered": "Riparata"},
        "NTC 2018 Tab. 3.4.I.",
        blank="Non indicata (normale)",
    )
    wind_pressure = number("Pressione del vento", "kN/m²", "Caratteristica, sulle pareti esterne.")
    gamma_G = number("γG", help_text="Solo dopo un rilievo accurato (NTC 2018 §8.5.5).")
    gamma_G_reason = Paragraphs("Motivazione", "È riportata sui documenti.")


class AnalysisForm(EntryForm):
    schema = Analysis
    noun = "Analisi"
    sections = (
        Section("Metodo", "method model q"),
        Section("Meccanismi locali", "local__check local__hinge local__knowledge_level local__monolithic"),
        Section("Modello", "cracked_stiffness axes_angle period_estimate rigid_joints p_delta", folded=True),
        Section("Regolarità", "regular_in_height regular_in_plan", folded=True),
        Section("Spettro di piano dei meccanismi in quota", "local__building_period local__building_damping", True),
        Section("Classe di rischio", "return_period_rule", folded=True),
    )

    method = Choice("Analisi globale", METHODS, widget=forms.RadioSelect)
    model = Choice(
        "Modello della statica lineare",
        {"cantilevers": "Mensole", "frame": "Telaio equivalente"},
        "Modale e pushover usano sempre il telaio.",
    )
    q = number(
        "Fattore di comportamento q", help_text="Analisi lineari. Se vuoto, 2; oppure 1,5 se non regolare in altezza."
    )
    cracked_stiffness = number("Rigidezza fessurata", help_text="Fattore sulle rigidezze flessionale e a taglio.")
    axes_angle = number("Asse x del sisma", "gradi", "Se vuoto, la direzione prevalente delle pareti.")
    period_estimate = Choice("Periodo delle mensole", {"height": "Dall'altezza", "displacement": "Dallo spostamento"})
    rigid_joints = flag("Nodi rigidi", "Nel telaio equivalente.")
    p_delta = flag("Effetti del secondo ordine")
    regular_in_height = YesNo("Regolare in altezza", "NTC 2018 §7.2.1.", blank="Secondo il calcolo")
    regular_in_plan = YesNo("Regolare in pianta", "NTC 2018 §7.2.1.", blank="Secondo il calcolo")
    return_period_rule = Choice("Da PGA a periodo di ritorno", RETURN_PERIOD_RULES, "DM 65/2017, Allegato A §2.1.")
    local__check = Choice("Analisi cinematica", {"linear": "Lineare", "nonlinear": "Non lineare"})
    local__hinge = Choice(
        "Cerniera", {"set_back": "Arretrata", "edge": "Sullo spigolo"}, "Sullo spigolo vale sempre FC = 1,35."
    )
    local__knowledge_level = Choice("Livello di conoscenza", KNOWLEDGE_LEVELS, blank="Quello dell'edificio")
    local__monolithic = flag("Confermo che la muratura non si disgrega", "È il presupposto dei blocchi rigidi.")
    local__building_period = number("Periodo dell'edificio", "s", "Se vuoto, è stimato dall'altezza.")
    local__building_damping = number("Smorzamento dell'edificio", "%")
