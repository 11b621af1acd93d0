"""What a document asks of the user, as data: the same labels and options make the form and the printed page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

# By question. A date is ISO text, `one` an option's key, `many` a list of keys, `tick` a bool; no answer is None.
Values = dict[str, Any]
# By topic.
Answers = Mapping[str, Values]

YES_NO = {"yes": "Sì", "no": "No"}


def is_blank(value: Any) -> bool:
    """Zero is an answer."""
    return value is None or value is False or value in ("", [])


@dataclass(frozen=True)
class Question:
    key: str
    label: str
    type: Literal["text", "long", "integer", "number", "date", "one", "many", "tick", "tax_code"] = "text"
    options: Mapping[str, str] = field(default_factory=dict)
    # Needed to issue. A form is saved, and a draft printed, without it.
    required: bool = False
    unit: str = ""
    help: str = ""
    # Of a number; `most` also limits the length of a text.
    least: float | None = None
    most: float | None = None
    # A regular expression that text must match. `help` then says what is expected.
    pattern: str = ""
    # The heading under which consecutive questions stand.
    group: str = ""
    # Asked only if the earlier question `when[0]` has one of the options `when[1:]`.
    when: tuple[str, ...] = ()

    def is_asked(self, values: Values) -> bool:
        if not self.when:
            return True
        given = values.get(self.when[0])
        return bool(set(given if isinstance(given, list) else [given]) & set(self.when[1:]))


def grouped(group: str, *questions: Question) -> tuple[Question, ...]:
    return tuple(replace(question, group=group) for question in questions)


@dataclass(frozen=True)
class Topic:
    """One page of questions. Answers are kept for each subject by `slug`, so kinds that name a topic share them."""

    slug: str
    title: str
    questions: tuple[Question, ...]
    intro: str = ""
    # What the case says already. The user may correct it; what they leave alone follows the next run.
    suggest: Callable[[Any], Values] = lambda case: {}
    # Contradictions between answers: an Italian message by question.
    check: Callable[[Values], dict[str, str]] = lambda values: {}

    def __getitem__(self, key: str) -> Question:
        return {question.key: question for question in self.questions}[key]

    def without(self, *keys: str) -> "Topic":
        return replace(self, questions=tuple(question for question in self.questions if question.key not in keys))

    def optional(self) -> "Topic":
        return replace(self, questions=tuple(replace(question, required=False) for question in self.questions))

    def values(self, case: Any, given: Values) -> Values:
        """An entry for each question: the user's answer, or else the case's."""
        known = self.suggest(case) | given
        values: Values = {}
        for question in self.questions:
            value = known.get(question.key)
            if question.type == "many":
                value = [option for option in question.options if option in (value or ())]
            values[question.key] = value if question.is_asked(values) and not is_blank(value) else None
        return values

    def problems(self, values: Values) -> dict[str, str]:
        """What keeps a document from being issued, by question."""
        needed = [question for question in self.questions if question.required and question.is_asked(values)]
        found = {question.key: question.label for question in needed if is_blank(values[question.key])}
        return found | {key: f"{self[key].label}: {text}" for key, text in self.check(values).items()}
