"""Seeded random floors, bearings, panels and Eurocode 6 walls."""

import random

from random_members import random_member

UNITS = ("clay", "calcium_silicate", "concrete_brick", "concrete_block", "aerated_block")
MORTARS = ("i", "ii", "iii", "iv", "M12", "M6", "M4", "M2")
THICKNESSES = (90, 100, 102.5, 140, 190, 215, 290)


def _between(rng, low, high):
    return round(rng.uniform(low, high), 3)


def _maybe(rng, chance, **given):
    return given if rng.random() < chance else {}


def _some(rng, chance, **given):
    return {name: value for name, value in given.items() if rng.random() < chance}


def _units(rng):
    unit = rng.choice(UNITS)
    blocks = (2.9, 3.2, 3.6, 5, 7.3, 9, 10.4, 15, 17.5, 25, 35, 45)
    strength = rng.choice(blocks) if unit.endswith("block") else rng.randint(5, 150)
    return {"unit_type": unit, "unit_strength": strength, "mortar": rng.choice(MORTARS)}


def _absorption(rng):
    return {"absorption": rng.choice([5, 7, 9, 12, 15])}


def _masonry(rng, code, t):
    given = _units(rng) | _maybe(rng, 0.3, fk=_between(rng, 2, 14))
    given["unit_height"] = rng.choice([45, 65, 65, 100, 140, 190, 215, 215, 300])
    given["unit_width"] = rng.choice([60, 100, 100, 102.5, 140, 215, 275])
    given |= _maybe(rng, 0.2, gamma_m=_between(rng, 2, 3.5))
    category = rng.choice(["I", "II"])
    if code == "bs5628":
        given |= _maybe(rng, 0.8, unit_width=round(t * rng.uniform(0.88, 1.14)))
        control = rng.choice(["special", "normal"])
        return given | _maybe(rng, 0.5, control=control, unit_category=category)
    given["unit_group"] = rng.choices([1, 2, 3, 4], (8, 3, 1, 1))[0]
    given |= _maybe(rng, 0.95, longitudinal_joint=rng.random() < 0.3)
    given |= _maybe(rng, 0.2, mortar_type="thin_layer")
    given |= _some(rng, 0.2, fb=_between(rng, 3, 120), fm=_between(rng, 1, 25))
    given |= _maybe(rng, 0.15, K=_between(rng, 0.4, 0.8))
    grade = rng.choices([1, 2, 3, 4, 5], (5, 5, 1, 1, 1))[0]
    designed = rng.random() < 0.5
    return given | _some(
        rng, 0.7, unit_category=category, execution_class=grade, designed_mortar=designed
    )


def _piers(rng, t):
    spacing = rng.choice([1.5, 3, 4.5, 8])
    return _maybe(rng, 0.15, pier_spacing=spacing, pier_width=330, pier_thickness=t + 215)


def _wall(rng, code):
    t = rng.choice(THICKNESSES)
    h = _between(rng, 0.008 * t, 0.031 * t)
    support = rng.choices(["enhanced", "simple", "none"], (12, 8, 1))[0]
    given = {"t": t, "h": h, "support": support} | _masonry(rng, code, t) | _piers(rng, t)
    given |= _some(rng, 0.2, t2=rng.choice([102.5, 140]), hef=round(0.9 * h, 3))
    if code == "ec6":
        given |= _maybe(rng, 0.15, creep_coefficient=_between(rng, 0.5, 2))
    if rng.random() < 0.45:
        given["length"] = round(t / 1000 * rng.choice([4.5, 5, 7, 12, 15, 22, 30, 36]), 4)
        end = rng.choice(["enhanced", "simple"])
        given |= _maybe(rng, 0.8, end_support=end, free_edge=rng.random() < 0.5)
    return given


def ec6_wall(rng, code="ec6"):
    given = _wall(rng, code)
    t = given["t"]
    N = round(t * rng.uniform(0.05, 2) * rng.choices([1, 0, -1], (40, 1, 1))[0], 2)

    def moment():
        ratio = rng.choices([0, 0.1, 0.35, 0.7], (1, 4, 4, 1))[0] * rng.uniform(-1, 1)
        return round(ratio * t * N / 1000, 3)

    given |= {"N": N} | rng.choice([{"M": moment()}, {"e": _between(rng, 0, 0.4 * t)}])
    given |= _some(rng, 0.3, N_mid=N + 4, N_bottom=N + 8, M_mid=moment(), M_bottom=moment())
    return given | _maybe(rng, 0.04, **rng.choice([{"member": "column"}, {"reinforced": True}]))


def floors(rng, code):
    if code == "ec6":
        given = _wall(rng, code) | {"reinforced": False}
        scale = given["t"] * rng.uniform(0.05, 0.7)
    else:
        given = random_member(rng)
        squash = given.get("fk", 5) * given.get("b", 1000) * given["t"] / 2300
        scale = squash * (rng.uniform(0.2, 0.5) if given["reinforced"] else rng.uniform(0, 0.25))
        unused = ("N", "M", "My", "bearing", "floor", "connection", "house")
        given = {name: value for name, value in given.items() if name not in unused}
        given = {"h": given.get("hef"), "support": "simple", "unit_type": "clay"} | given
    t = given["t"]
    given |= {"density": rng.choice([8, 19, 22]), "Gk": _between(rng, 0, scale)}
    given["Qk"] = rng.choice([0, _between(rng, 0, scale / 2)])
    given["bearing"] = round(t * rng.choices([0.3, 0.5, 0.7, 1], (4, 4, 1, 1))[0], 2)
    given |= _maybe(rng, 0.3, bearing2=round(t * rng.uniform(0.2, 0.5)))
    for n, chance in (("", 0.9), ("2", 0.6)):
        if rng.random() < chance:
            given["Gk_floor" + n] = _between(rng, 0, scale)
            given |= _maybe(rng, 0.8, **{"Qk_floor" + n: _between(rng, 0, scale / 2)})
            given |= _maybe(rng, 0.25, **{"e_floor" + n: round(t / 2 + 25)})
    return given


def bearing(rng, code):
    given = _wall(rng, code)
    t, length = given["t"], rng.choice([100, 215, 330, 400])
    is_nib = code == "ec6" and rng.random() < 0.2
    if is_nib:
        given["length"] = (max(length, t) + rng.choice([10, 100])) / 1000
    run = 1000 * given.get("length", 6)
    given |= {"bearing_length": length, "bearing_width": round(t * rng.uniform(0.4, 1.03))}
    given["edge_distance"] = rng.choice([0, 1, 1, 1]) * int(rng.uniform(0, run - length) / 2)
    scale = length * t / 1000 * rng.uniform(0.1, 1.3)
    given |= {"Gk_beam": _between(rng, 0, scale), "Qk_beam": _between(rng, 0, scale)}
    given |= _some(rng, 0.6, Gk=_between(rng, 0, t / 2), Qk=_between(rng, 0, t / 5))
    given |= _maybe(rng, 0.8 if is_nib else 0.25, e_beam=_between(rng, 0, 0.4 * t))
    given |= _maybe(rng, 0.6, density=rng.choice([8, 19, 22]))
    if code == "bs5628":
        given |= _maybe(rng, 0.7, bearing_type=rng.choice(["plain", "type_1", "type_2"]))
        brick = not given["unit_type"].endswith("block")
        given |= _some(rng, 0.2, beta_method="formula", narrow_brick=brick)
    return given


def panel(rng, code):
    t = rng.choice(THICKNESSES)
    h = _between(rng, 0.008 * t, 0.044 * t)
    aspect = rng.choice([rng.uniform(0.2, 0.9), rng.uniform(0.3, 1.8), rng.uniform(1, 2.4)])
    given = {"t": t, "h": h, "length": round(h / aspect, 3), "Wk": _between(rng, 0.05, 1)}
    for edge, free in (("top", 5), ("bottom", 0.4), ("left", 3), ("right", 3)):
        given[edge] = rng.choices(["free", "simple", "continuous"], (free, 7, 8))[0]
    given |= _maybe(rng, 0.06, top="free", bottom="continuous", left="free", right="free")
    given |= _masonry(rng, code, t) | _absorption(rng) | _piers(rng, t)
    given |= _some(rng, 0.3, fkx_par=_between(rng, 0.05, 0.7), fkx_perp=_between(rng, 0.2, 2))
    given |= _some(rng, 0.4, Gk=_between(rng, 0, t / 2), density=rng.choice([8, 19]))
    given |= _maybe(rng, 0.2, gamma_m_flexure=_between(rng, 2, 3.5))
    if code == "bs5628":
        given |= _maybe(rng, 0.5, gives_stability=rng.random() < 0.5)
    if rng.random() < 0.3:
        stated = {"fkx_par": _between(rng, 0.05, 0.7), "fkx_perp": _between(rng, 0.2, 2)}
        second = rng.choice([_units(rng) | _absorption(rng), stated])
        second["t"] = rng.choice([100, 102.5, 140])
        given |= {name + "2": value for name, value in second.items()}
    return given


MAKERS = {"design-loads": ec6_wall, "floor-loads": floors, "bearing": bearing, "panel": panel}


def random_loads(code, calculation, seed, count):
    rng = random.Random(seed)
    return [MAKERS[calculation](rng, code) for _ in range(count)]
