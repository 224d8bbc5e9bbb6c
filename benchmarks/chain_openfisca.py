"""The short chain in OpenFisca, with flags for words. Run as a script, it derives one member."""

import numpy as np
from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit, period
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from chain_numpy import ALPHAS, RATIOS

YEAR = period("2026")
MEMBER = build_entity(key="member", plural="members", label="Member", is_person=True)

FORMULAS = {
    "slenderness": (float, lambda v: v("hef") * 1000 / v("t")),
    "classification": (bool, lambda v: v("slenderness") > 12),
    "within_limit": (bool, lambda v: v("slenderness") <= 27),
    "Ma": (
        float,
        lambda v: np.where(v("classification"), v("N") * v("hef") ** 2 / (2 * v("t")), 0),
    ),
    "ex": (float, lambda v: (v("M") + v("Ma")) * 1000 / v("N")),
    "Nd": (float, lambda v: _resistance(v("fk"), v("b"), v("t"), v("ex"))),
    "alpha": (
        float,
        lambda v: np.interp(v("N") * 1000 / (v("fk") * v("b") * v("t")), RATIOS, ALPHAS),
    ),
    "requirement": (bool, lambda v: ~(v("N") <= v("Nd"))),
}


def _resistance(fk, b, t, ex):
    return np.where(ex <= 0.5 * t, fk * b * (t - 2 * ex) / 2300, np.nan)


def _variable(name, value_type=float, work=None):
    fields = {"value_type": value_type, "entity": MEMBER, "definition_period": DateUnit.YEAR}
    if work:
        fields["formula"] = lambda member, when: work(lambda other: member(other, when))
    return type(name, (Variable,), fields)


SYSTEM = TaxBenefitSystem([MEMBER])
SYSTEM.add_variables(*map(_variable, ("b", "t", "hef", "N", "M", "fk")))
SYSTEM.add_variables(*(_variable(name, *rest) for name, rest in FORMULAS.items()))


def run(members, trace=False):
    simulation = SimulationBuilder().build_default_simulation(SYSTEM, len(members["N"]))
    simulation.trace = trace
    for name, values in members.items():
        simulation.set_input(name, YEAR, values)
    return {name: simulation.calculate(name, YEAR) for name in FORMULAS}


if __name__ == "__main__":
    given = {"b": 460, "t": 460, "hef": 6, "N": 800, "M": 50, "fk": 13}
    print(run({name: np.array([value]) for name, value in given.items()}, trace=True))
