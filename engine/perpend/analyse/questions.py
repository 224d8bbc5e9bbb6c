"""Asks z3 whether something can happen, bringing in no more of the rules than the answer needs."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import z3

from perpend.analyse.logic import Encoding, Term
from perpend.language.checking import Choice
from perpend.language.numbers import show_exactly
from perpend.packs.model import Rule, Variable
from perpend.packs.values import with_unit


@dataclass(frozen=True)
class Answer:
    """`perhaps` is a yes that leans on something which z3 was told of only in part."""

    outcome: Literal["yes", "perhaps", "no", "undecided"]
    model: Any = None
    names: frozenset[str] = frozenset()


class Asker:
    def __init__(self, encoding: Encoding, seconds: float) -> None:
        self.encoding, self.seconds = encoding, seconds
        self.found: dict[int, tuple[Term, frozenset[str]]] = {}

    def constants(self, root: Term) -> frozenset[str]:
        if root.get_id() not in self.found:
            names, seen, pending = set[str](), set[int](), [root]
            while pending:
                term = pending.pop()
                if (identity := term.get_id()) in self.found:
                    names |= self.found[identity][1]
                elif identity not in seen:
                    seen.add(identity)
                    if term.num_args():
                        pending += term.children()
                    elif term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                        names.add(term.decl().name())
            self.found[root.get_id()] = (root, frozenset(names))
        return self.found[root.get_id()][1]

    def cone(self, claims: Sequence[Term], numeric: bool) -> tuple[list[Term], set[str]]:
        """The claims with all that they touch; formulas for numbers only if `numeric`."""
        terms, names = list(claims), set[str]()
        for term in terms:
            for name in sorted(self.constants(term) - names):
                names.add(name)
                meaning = self.encoding.meanings[name]
                terms += meaning.bounds
                if numeric or not meaning.numeric:
                    terms += meaning.constraints
        return terms, names

    def can_happen(self, claim: Term, context: Term) -> Answer:
        """Leaving things out only makes more seem possible, so a `no` on the way is a proof."""
        stages = [
            ([claim], False),
            ([claim, context], False),
            ([claim], True),
            ([claim, context], True),
        ]
        deadline = time.monotonic() + self.seconds
        outcomes: dict[frozenset[int], Any] = {}
        for claims, numeric in stages:
            terms = self.cone(claims, numeric)[0]
            if (question := frozenset(term.get_id() for term in terms)) not in outcomes:
                solver = z3.Solver(ctx=self.encoding.context)
                solver.set(timeout=max(1, int(500 * (deadline - time.monotonic()))))
                solver.add(*terms)
                if (outcome := solver.check()) == z3.unsat:
                    return Answer("no")
                outcomes[question] = solver.model() if outcome == z3.sat else None
        if (model := outcomes[question]) is None:
            return Answer("undecided")
        names = self.cone([claim], True)[1]
        loose = any(self.encoding.meanings[name].loose for name in names)
        return Answer("perhaps" if loose else "yes", model, frozenset(names))

    def shown(self, answer: Answer, holder: Rule | Variable, term: Term) -> str:
        value = answer.model.eval(term, model_completion=True)
        if z3.is_bool(value):
            return "yes" if z3.is_true(value) else "no"
        number = (value.approx(15) if z3.is_algebraic_value(value) else value).as_fraction()
        if isinstance(holder.type, Choice):
            return list(self.encoding.words)[int(number)]
        return with_unit(show_exactly(float(max(-1e300, min(number, 1e300)))), holder.unit)
