"""Sismabonus Allegato B-1: the works supervisor asserts that the works match the design."""

from reports.questions import Answers, Topic, Values, grouped
from reports.scheda.layout import Box, Filled
from reports.signing import Signer
from reports.sismabonus.completion import SUPERVISOR, WORKS_DONE, CitedCase, Completion, supervisor
from reports.sismabonus.sections import Block, euros_text
from reports.sismabonus.topics import COSTS, INSURANCE, check_costs, euros

# DM 58/2017 art. 3 c. 4-ter: at most two, each of at least this share of the works.
STAGES, LEAST_STAGE_SHARE = (1, 2), 0.3


def _check(values: Values) -> dict[str, str]:
    found, works = check_costs(values), values["works_cost"]
    stages = {key: values[key] for key in (f"stage_{stage}" for stage in STAGES) if values[key]}
    if works:
        small = [key for key, amount in stages.items() if round(amount / works, 6) < LEAST_STAGE_SHARE]
        found |= dict.fromkeys(small, "Un SAL vale almeno il 30% dei lavori (DM 58/2017, art. 3, comma 4-ter).")
    if values["total_cost"] and sum(stages.values()) > values["total_cost"]:
        found["total_cost"] = "È minore della somma dei SAL."
    return found


FINAL_ACCOUNT = Topic(
    "consuntivo",
    "Spesa e polizza",
    (
        *grouped("Stati di avanzamento precedenti", *(euros(f"stage_{n}", f"Importo del SAL n. {n}") for n in STAGES)),
        *COSTS,
        *INSURANCE,
    ),
    intro="Gli importi sono quelli a fine lavori; la polizza è quella del direttore dei lavori.",
    check=_check,
)


class AllegatoB1(Completion):
    slug = "allegato-b1"
    title = "Asseverazione del direttore dei lavori, Allegato B-1"
    description = "A fine lavori: le opere corrispondono al progetto asseverato con l'Allegato B."
    order = 21
    annex, heading, role = "Allegato B-1", "Asseverazione del direttore dei lavori", "Direttore dei lavori"

    def topics(self, case: CitedCase) -> tuple[Topic, ...]:
        return SUPERVISOR, WORKS_DONE, FINAL_ACCOUNT

    def signatory(self, case: CitedCase, answers: Answers, user: Signer) -> Signer:
        return supervisor(case, answers)

    def own_block(self, filled: Filled) -> Block:
        stages = [Box(f"Importo del SAL n. {stage}", euros_text(filled[f"stage_{stage}"])) for stage in STAGES]
        return "Lavori", [[filled.box("started"), filled.box("finished"), *stages]]


KIND = AllegatoB1()
