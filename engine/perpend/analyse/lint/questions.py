"""Asks z3 whether something can happen, bringing in no more of the rules than the answer needs."""

import math
import random
import time
from collections.abc import Sequence
from itertools import count
from typing import Any, Literal

import z3

from perpend.analyse.lint.logic import Term, Z3Encoding
from perpend.frozen import frozen
from perpend.language.numbers import show_exactly
from perpend.language.units import with_unit
from perpend.language.value_types import OneOf
from perpend.packs.model import Rule, Variable

_FIRST_ATTEMPT_SECONDS = 0.2


@frozen
class Answer:
    """Whether something can happen, with z3's example and the names that bear on it.

    "perhaps" is a yes that z3 could confirm against only part of the rules.
    """

    outcome: Literal["yes", "perhaps", "no", "undecided"]
    model: Any = None
    names: frozenset[str] = frozenset()


class Z3Questions:
    """Puts questions about one encoding to z3, each within `seconds`."""

    def __init__(self, encoding: Z3Encoding, seconds: float) -> None:
        self.encoding, self.seconds = encoding, seconds
        self.constants_cache: dict[int, tuple[Term, frozenset[str]]] = {}

    def constants(self, root: Term) -> frozenset[str]:
        """Finds the names of the constants in a term."""
        if root.get_id() not in self.constants_cache:
            names, seen, pending = set[str](), set[int](), [root]
            while pending:
                term = pending.pop()
                if (identity := term.get_id()) in self.constants_cache:
                    names |= self.constants_cache[identity][1]
                elif identity not in seen:
                    seen.add(identity)
                    if term.num_args():
                        pending += term.children()
                    elif term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                        names.add(term.decl().name())
            # The term is kept too, or z3 could free it and give its id to another.
            self.constants_cache[root.get_id()] = (root, frozenset(names))
        return self.constants_cache[root.get_id()][1]

    def relevant_terms(
        self, claims: Sequence[Term], numeric: bool, deepest: float = math.inf
    ) -> tuple[list[Term], set[str]]:
        """Gathers the claims with the constraints that they depend on, and the names in those.

        Formulas for numbers are followed only if `numeric`, and none beyond `deepest` rules back.
        """
        terms, names = [(claim, 0) for claim in claims], set[str]()
        for term, depth in terms:
            for name in sorted(self.constants(term) - names):
                names.add(name)
                ties = self.encoding.constraints_of[name]
                terms += [(bound, depth + 1) for bound in ties.bounds]
                if depth < deepest and (numeric or not ties.numeric):
                    terms += [(constraint, depth + 1) for constraint in ties.constraints]
        return [term for term, _ in terms], names

    def solve(self, terms: list[Term], seconds: float) -> tuple[Any, Any]:
        """Returns z3's outcome for the terms, and a model if there is one.

        On products of unknowns z3 answers at once or hardly ever, by the luck of its first
        guesses. So it is started afresh, in another order, with longer each time.
        """
        deadline, patience = time.monotonic() + seconds, _FIRST_ATTEMPT_SECONDS
        for attempt in count():
            self.encoding.check_interrupted()
            solver = z3.Solver(ctx=self.encoding.context)
            allowed = min(patience, deadline - time.monotonic())
            solver.set(timeout=max(1, int(1000 * allowed)), random_seed=attempt, ctrl_c=False)
            solver.add(*random.Random(attempt).sample(terms, len(terms)))
            if (outcome := solver.check()) != z3.unknown or allowed < patience:
                break
            patience *= 1.3
        return outcome, solver.model() if outcome == z3.sat else None

    def is_plainly_impossible(self, claim: Term, context: Term) -> bool:
        """Whether z3 soon rules out the claim in the context, without the formulas for numbers."""
        terms = self.relevant_terms([claim, context], numeric=False)[0]
        return bool(self.solve(terms, self.seconds / 20)[0] == z3.unsat)

    def can_happen(self, claim: Term, context: Term, deepest: float = math.inf) -> Answer:
        """Asks whether the claim can hold in the context, with more of the rules at each stage.

        Leaving rules out only makes more seem possible, so a "no" at any stage is a proof.
        """
        stages = [
            ([claim], False),
            ([claim, context], False),
            ([claim], True),
            ([claim, context], True),
        ]
        deadline = time.monotonic() + self.seconds
        outcomes: dict[frozenset[int], Any] = {}
        models = []
        for position, (claims, numeric) in enumerate(stages):
            terms = self.relevant_terms(claims, numeric, deepest)[0]
            if outcomes.get(question := frozenset(term.get_id() for term in terms)) is None:
                share = (deadline - time.monotonic()) / (len(stages) - position)
                outcome, outcomes[question] = self.solve(terms, share)
                if outcome == z3.unsat:
                    return Answer("no")
            models.append(outcomes[question])
        *_, alone, in_context = models
        if alone is None and in_context is None:
            return Answer("undecided")
        names = self.relevant_terms([claim], True, deepest)[1]
        sure = in_context is not None and not any(
            self.encoding.constraints_of[n].loose for n in names
        )
        return Answer(
            "yes" if sure else "perhaps",
            alone if in_context is None else in_context,
            frozenset(names),
        )

    def shown(self, answer: Answer, holder: Rule | Variable, term: Term) -> str:
        """Words the value that a term has in an answer's example."""
        value = answer.model.eval(term, model_completion=True)
        if z3.is_bool(value):
            return "yes" if z3.is_true(value) else "no"
        number = (value.approx(15) if z3.is_algebraic_value(value) else value).as_fraction()
        if isinstance(holder.type, OneOf):
            return list(self.encoding.words)[int(number)]
        return with_unit(show_exactly(float(max(-1e300, min(number, 1e300)))), holder.unit)
