"""What a file leaves open. The window asks; the command line names it and takes `--answer`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from engine.model.problems import InputError, Problem

_MOST_SPELT_OUT = 3


@dataclass(frozen=True)
class Question:
    key: str
    place: Problem
    """The question's words, and the first cell that raises it."""
    options: Mapping[str, str]
    """The words for each answer."""
    assumed: str = ""
    """The answer that holds until another is given. Without one, reading cannot go on."""

    def with_flags(self) -> Problem:
        """For the command line."""
        others = [answer for answer in self.options if answer != self.assumed]
        flags = " or ".join(map(self._flag, others))
        if len(others) > _MOST_SPELT_OUT:
            flags = f"{self._flag(others[0])}, or one of {', '.join(others[1:])}"
        advice = f"Taken as: {self.options[self.assumed]}. Otherwise add" if self.assumed else "Add"
        place = self.place
        return Problem(f"{place.message} {advice} {flags}.", place.table, place.row, place.column)

    def _flag(self, answer: str) -> str:
        pair = f"{self.key}={answer}"
        return f"--answer {pair}" if re.fullmatch(r"[\w:=.-]+", pair) else f'--answer "{pair}"'


class Undecided(InputError):
    """The file cannot be read until a question is answered."""


@dataclass
class Findings:
    """Collects all that reading has to say, and holds the answers given so far."""

    answers: Mapping[str, str] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    notes: list[Problem] = field(default_factory=list)
    """What was left out or taken for granted."""
    problems: list[Problem] = field(default_factory=list)
    """What cannot be kept, even as typed."""

    def ask(self, key: str, place: Problem, options: Mapping[str, str], assumed: str = "") -> str:
        """The answer, or an empty text while there is none."""
        self.questions.setdefault(key, Question(key, place, options, assumed))
        return self.answers[key] if self.answers.get(key) in options else assumed

    @property
    def unanswered(self) -> list[Question]:
        return [q for q in self.questions.values() if self.answers.get(q.key) not in q.options]

    @property
    def blocking(self) -> list[Question]:
        return [question for question in self.unanswered if not question.assumed]

    def remarks(self) -> list[Problem]:
        """The notes and assumptions, for the command line."""
        assumed = [question.with_flags() for question in self.unanswered if question.assumed]
        return list(dict.fromkeys((*assumed, *self.notes)))

    def require(self, more: Sequence[Problem] = ()) -> None:
        """Raises InputError with every open question and problem, if there is any."""
        questions = [question.with_flags() for question in self.blocking]
        if found := in_order((*questions, *self.problems, *more)):
            raise (Undecided if questions else InputError)(*found)


def in_order(problems: Sequence[Problem]) -> list[Problem]:
    """By sheet and row, each once."""
    return sorted(dict.fromkeys(problems), key=lambda problem: (problem.table, problem.row or 0))
