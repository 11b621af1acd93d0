"""What only the engineer can say in a calculation report. None of the texts is ever proposed."""

from assessments.engine.retrofit.comparison import GROUND_CONDITIONS
from reports.calculation.comparisons import hand_checks
from reports.cases import RunCase
from reports.pairs import AFTER, BEFORE, RetrofitCase
from reports.questions import Question, Topic, Values, grouped

Reported = RunCase | RetrofitCase
NO_CONDITION = "none"
USES = {
    "continue": "L'uso può continuare, senza limitazioni né altri interventi",
    "restrict": "L'uso deve essere modificato: declassamento, cambio di destinazione, limitazioni o cautele",
    "works": "È necessario aumentare la sicurezza strutturale, mediante interventi",
}


def states_of(case: Reported) -> dict[str, RunCase]:
    """By label, in order. A run alone needs none."""
    return {BEFORE: case.before, AFTER: case.after} if isinstance(case, RetrofitCase) else {"": case}


SURVEY = Topic(
    "relazione",
    "Opera, conoscenza e scelte",
    (
        Question(
            "description",
            "Descrizione dell'opera",
            "long",
            required=True,
            help="Storia, organismo strutturale, dissesti, motivo della valutazione. I dati del modello ci sono già.",
        ),
        Question(
            "knowledge",
            "Rilievi, indagini e prove",
            "long",
            required=True,
            help="Che cosa giustifica il livello di conoscenza (NTC §8.5).",
        ),
        Question(
            "method",
            "Motivazione del tipo di analisi e delle combinazioni",
            "long",
            required=True,
            help="Perché questa analisi è adatta, e perché le combinazioni sono sufficienti (NTC §10.2.1).",
        ),
        Question(
            "software",
            "Esame dell'affidabilità e dell'idoneità del programma",
            "long",
            required=True,
            help="Quali pagine di teoria e quali casi svolti hai esaminato, e con quale esito (Circolare §C10.2.1).",
        ),
        Question("licence", "Distributore ed estremi della licenza d'uso"),
    ),
)


def _check_ground(values: Values) -> dict[str, str]:
    both = NO_CONDITION in (values["ground"] or ()) and len(values["ground"]) > 1
    return {"ground": "«Nessuna» esclude le altre scelte."} if both else {}


def _declared_ground(case: Reported) -> Values:
    ground = case.ground if isinstance(case, RetrofitCase) else None
    return {} if ground is None else {"ground": list(ground) or [NO_CONDITION]}


FOUNDATIONS = Topic(
    "fondazioni",
    "Fondazioni",
    (
        Question(
            "ground",
            "Condizioni che impongono di verificare le fondazioni (NTC §8.3)",
            "many",
            {NO_CONDITION: "Nessuna"} | {str(key): text.capitalize() for key, text in GROUND_CONDITIONS.items()},
            required=True,
        ),
        Question(
            "investigations",
            "Indagini sul terreno e sulle fondazioni",
            "long",
            required=True,
            help="Quelle svolte o, se non ve ne sono, il motivo (Circolare §C8.3).",
        ),
        Question(
            "verification",
            "Verifica delle fondazioni",
            "long",
            help="Sismica non la esegue. Se è dovuta, indica l'elaborato che la contiene e il suo esito.",
        ),
    ),
    suggest=_declared_ground,
    check=_check_ground,
)


def _gaps(case: Reported) -> str:
    gaps = [
        f"{check.label.lower()} {check.gap_text}{f' ({label.lower()})' if label else ''}"
        for label, state in states_of(case).items()
        for check in hand_checks(state)
        if not check.agrees
    ]
    return f" Scarti dalle stime a mano che vanno spiegati: {'; '.join(gaps)}." if gaps else ""


def judgement_topic(case: Reported) -> Topic:
    """The texts outlive a run, so that nobody types them twice; the last tick holds for these results alone."""
    after = " dopo i lavori" * isinstance(case, RetrofitCase)
    results = {f"{case.sha256[:16]}-{case.engine_version}": "Li ho scritti, o riletti, su questi risultati"}
    return Topic(
        "giudizio-di-progetto" if after else "giudizio",
        "Giudizio e conclusioni",
        (
            Question(
                "judgement",
                "Giudizio motivato di accettabilità dei risultati",
                "long",
                required=True,
                help="I controlli che hai svolto, il comportamento del modello, la tenuta delle ipotesi (NTC §10.2.1).",
            ),
            *grouped(
                "Conclusioni (NTC §8.3)",
                Question("use", f"Uso della costruzione{after}", "one", USES, required=True),
                Question(
                    "measures", "Limitazioni o interventi", "long", required=True, when=("use", "restrict", "works")
                ),
                Question(
                    "reviewed", "Giudizio e conclusioni riferiti a questa analisi", "many", results, required=True
                ),
            ),
        ),
        intro="Prepara prima una bozza: contiene l'equilibrio e i confronti con le stime a mano." + _gaps(case),
    )
