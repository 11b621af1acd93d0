"""The mechanisms' names in results, their Italian labels, and what usually mends each."""

from typing import NamedTuple


class Mechanism(NamedTuple):
    label: str
    remedy: str


_STRENGTHEN = "iniezioni, intonaco armato o ristilatura armata sui maschi più deboli"

MECHANISMS = {
    "pier_bending": Mechanism(
        "Pressoflessione nel piano", "accoppiare i maschi con catene o cordoli, o aggiungere pareti in quella direzione"
    ),
    "pier_shear": Mechanism("Taglio nel piano", _STRENGTHEN),
    "pier_out_of_plane": Mechanism(
        "Pressoflessione fuori piano", "ridurre la luce libera della parete o rinforzarla con intonaco armato"
    ),
    "spandrel_bending": Mechanism("Flessione delle fasce", "catene o cordoli lungo la parete"),
    "spandrel_shear": Mechanism("Taglio delle fasce", "iniezioni o intonaco armato sulle fasce, e architravi efficaci"),
    "pushover_displacement": Mechanism(
        "Spostamento globale", "rinforzare gli elementi che cedono per primi, o aggiungerne in quella direzione"
    ),
    "pushover_strength": Mechanism(
        "Resistenza globale (q*)", "aumentare la resistenza in quella direzione, o ridurre i pesi ai piani alti"
    ),
    "drift": Mechanism("Spostamento d'interpiano", "irrigidire il piano con nuove pareti o chiudendo aperture"),
    "local_overturning": Mechanism(
        "Ribaltamento semplice", "trattenere la parete con catene o con un cordolo ancorato"
    ),
    "local_composite": Mechanism("Ribaltamento composto", "catene ancorate oltre i cunei di distacco, o un cordolo"),
    "local_gable": Mechanism("Ribaltamento del timpano", "ancorare il timpano alla copertura"),
    "local_corner": Mechanism("Ribaltamento del cantonale", "eliminare la spinta del puntone e incatenare l'angolo"),
    "local_vertical_bending": Mechanism(
        "Flessione verticale", "trattenere la parete a ogni solaio o rinforzarla con intonaco armato"
    ),
    "local_horizontal_bending": Mechanism(
        "Flessione orizzontale", "catene lungo la parete, o ancoraggi della sommità alla copertura"
    ),
    "vertical_load": Mechanism("Carichi verticali", f"ridurre i carichi o le eccentricità; {_STRENGTHEN}"),
}
