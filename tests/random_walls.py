"""Seeded random panels with openings, external walls and Eurocode 6 columns."""

import random


def _between(rng, low, high):
    return round(rng.uniform(low, high), 3)


def _some(rng, chance, **given):
    return {name: value for name, value in given.items() if rng.random() < chance}


def _with_openings(rng, count, h):
    """A length and its openings, in any order. A few are too close together, or too tall."""
    openings, along = [], 0
    for _ in range(count):
        along += rng.choices([_between(rng, 0.3, 1.8), 0.2, 0.15, -0.1], (50, 2, 1, bool(along)))[0]
        width = rng.choices([_between(rng, 0.3, 1.6), _between(rng, 2, 4)], (7, 1))[0]
        drawn = _some(rng, 0.7, sill=0.3 * h, height=rng.choices([0.5, 0.8], (40, 1))[0] * h)
        openings.append({"offset": round(along, 3), "width": width} | drawn)
        along += width
    rng.shuffle(openings)
    length = round(along + _between(rng, 0.15, 2.5) if count else rng.uniform(1, 6), 3)
    return {"length": length} | ({"openings": openings} if count else {})


def _panel(rng, code, count):
    t = rng.choice([100, 140, 190, 215])
    h = _between(rng, 1.8, 1.6 + 0.011 * t)
    given = {"t": t, "h": h, "Wk": _between(rng, -0.4, 0.9)} | _with_openings(rng, count, h)
    for edge, free in (("top", 0.4), ("bottom", 0.1), ("left", 3), ("right", 3)):
        given[edge] = rng.choices(["free", "simple", "continuous"], (free, 8, 7))[0]
    given |= {"fkx_par": _between(rng, 0.1, 0.7), "fkx_perp": _between(rng, 0.2, 2)}
    given |= {"fk": _between(rng, 3, 12)}
    given |= _some(rng, 0.4, gamma_m=_between(rng, 2, 3.5), gamma_m_flexure=_between(rng, 2, 3))
    if code == "bs5628":
        given |= _some(rng, 0.3, gives_stability=False)
    if rng.random() < 0.4:
        given |= {"t2": 102.5, "fkx_par2": _between(rng, 0.1, 0.7), "fkx_perp2": 1.1}
    return given


def panel(rng, code):
    given = _panel(rng, code, rng.choice([1, 1, 1, 2, 2, 3, 5]))
    return given | _some(rng, 0.5, Gk=_between(rng, 0, 60), density=19)


def _floors(rng, t, scale):
    given = {"Gk": _between(rng, 0.01 * scale, scale), "Qk": _between(rng, 0, scale / 2)}
    given |= _some(rng, 0.8, Gk_floor=_between(rng, 0, scale / 3), Qk_floor=round(scale / 8, 3))
    given |= _some(rng, 0.15, Gk_floor2=_between(rng, 0, scale / 4), e_floor=t / 2 + 25)
    seat = 0.5 if "Gk_floor2" in given else rng.choice([0.6, 0.8, 1])
    return given | {"bearing": seat * t, "density": rng.choice([0, 8, 19])}


def external_wall(rng, code):
    given = _panel(rng, code, rng.choice([0, 0, 1, 1, 2]))
    given |= _floors(rng, given["t"], given["t"] * rng.choice([0.1, 0.4, 0.8]))
    given["support"] = rng.choices(["enhanced", "simple", "none"], (20, 10, 1))[0]
    given |= _some(rng, 0.3, end_support="simple")
    if code == "bs5628":
        return given | _some(rng, 0.3, beta_method="formula")
    return given | _some(rng, 0.3, psi0=rng.choice([0, 0.5, 1]))


def _column(rng):
    b, t = (rng.choice([140, 215, 215, 327.5, 440, 665]) for _ in range(2))
    given = {"member": "column", "b": b, "t": t, "h": _between(rng, 2, 4.5), "fk": 6}
    given["support"] = rng.choice(["enhanced", "simple"])
    given |= _some(rng, 0.25, hef=_between(rng, 2, 5), hef_y=_between(rng, 2, 6), gamma_m=2.5)
    return given | _some(rng, 0.1, t2=102.5, length=3, end_support="simple")


def column(rng, _code):
    given = _column(rng)
    b, t = given["b"], given["t"]
    N = _between(rng, 0.0001 * b * t, 0.0016 * b * t)

    def moment(depth):
        return round(N * depth / 1000 * rng.choice([0, 0.05, 0.2, 0.6]) * rng.uniform(-1, 1), 3)

    given |= {"N": N, "M": moment(t)} | _some(rng, 0.7, My=moment(b))
    return given | _some(
        rng, 0.25, N_mid=N + 3, N_bottom=N + 6, M_mid=moment(t), M_bottom=moment(t)
    )


def column_under_floors(rng, _code):
    given = _column(rng)
    return given | _floors(rng, given["t"], given["b"] * given["t"] / 1200)


MAKERS = {
    "panel": panel,
    "external-wall": external_wall,
    "design-loads": column,
    "floor-loads": column_under_floors,
}


def random_walls(code, calculation, seed, count):
    rng = random.Random(seed)
    return [MAKERS[calculation](rng, code) for _ in range(count)]
