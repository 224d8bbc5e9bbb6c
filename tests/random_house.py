"""Seeded random sites, lintels and shear walls."""

import random

from random_loads import MORTARS, _between, _maybe, _some, _wall


def site(rng):
    z = rng.choice([_between(rng, 1, 34), _between(rng, 1, 12), rng.choice([2, 5, 10, 20, 30, 45])])
    given = {"vb_map": _between(rng, 21, 31), "altitude": _between(rng, 0, 400), "z": z}
    given["distance_to_sea"] = rng.choice(
        [0, 0.1, 1, 10, 100, round(10 ** rng.uniform(-2, 2.3), 3)]
    )
    given["distance_into_town"] = rng.choice([0, 0.1, 1, 5, round(10 ** rng.uniform(-2, 1.6), 3)])
    given["c_o"] = rng.choices([1, _between(rng, 1, 1.6), 0.9], (12, 6, 1))[0]
    given["funnelling"] = rng.random() < 0.4
    given |= _some(rng, 0.25, ce=_between(rng, 1.5, 3.6), ce_T=_between(rng, 0.6, 1))
    optional = {"c_dir": _between(rng, 0.73, 1), "h_dis": _between(rng, 0, 12)}
    return given | _some(rng, 0.5, depth=_between(rng, 2, 40), **optional)


def lintel(rng):
    span = rng.choice([3.6, _between(rng, 0.5, 4), _between(rng, 0.5, 2.5)])
    given = {"clear_span": span, "t": rng.choice([100, 140, 215]), "density": _between(rng, 7, 22)}
    given["h_above"] = rng.choice([round(0.6 * span, 4), _between(rng, 0, 5), _between(rng, 2, 5)])
    given["masonry_beside"] = rng.choice([0.6, _between(rng, 0.3, 1), _between(rng, 0.6, 3)])
    given["floors"] = [
        {"level": _between(rng, 0, span), "Gk": _between(rng, 0, 9), "Qk": _between(rng, -0.3, 6)}
        for _ in range(rng.randint(0, 3))
    ]
    return given | {"arching": rng.random() < 0.85, "safe_load": _between(rng, 3, 50)}


def shear_wall(rng, code):
    given = _wall(rng, code) | {"density": rng.choice([8, 19, 22]), "storeys": 2}
    t = given["t"]
    if code == "ec6":
        del given["storeys"]
        given["perpends"] = rng.choice(["filled", "unfilled"])
        given |= _some(rng, 0.3, fvk0=_between(rng, 0.1, 0.4), psi0=rng.choice([0.5, 1]))
    length = given.setdefault("length", _between(rng, 1.5, 9))
    dead = round(t * rng.choice([rng.uniform(0, 0.3), rng.uniform(0, 0.8)]), 2)
    given |= {"Gk": dead, "Qk": _between(rng, 0, dead / 2), "mortar": rng.choice(MORTARS)}
    given["e_across"] = round(rng.choice([0, rng.uniform(-0.3, 0.3)]) * t, 1)
    given["Vk"] = round(rng.choice([1, 1, -1]) * rng.uniform(0, 0.2) * dead * length, 2)
    given["Mk"] = round(rng.choice([1, 0, -1]) * rng.uniform(0, 0.2) * dead * length**2, 2)
    return given | _maybe(rng, 0.2, gamma_mv=_between(rng, 1.5, 3))


def random_house(code, calculation, seed, count):
    rng = random.Random(seed)
    if calculation == "shear-wall":
        return [shear_wall(rng, code) for _ in range(count)]
    return [{"wind": site, "lintel": lintel}[calculation](rng) for _ in range(count)]
