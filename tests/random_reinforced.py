"""Seeded random beams, stems and reinforced members in wind."""

from random import Random


def between(rng, low, high):
    return round(rng.uniform(low, high), 3)


def sometimes(rng, chance, **inputs):
    return inputs if rng.random() < chance else {}


def materials(rng, code):
    found = {"fk": between(rng, 2, 14), "fy": rng.choice([250, 460, 500])}
    found |= sometimes(rng, 0.2, gamma_ms=1.05) | sometimes(rng, 0.2, gamma_mv=2.5)
    if code == "bs5628":
        return found | sometimes(rng, 0.3, gamma_mm=2.0)
    return found | {"gamma_m": between(rng, 1.7, 2.7)} | sometimes(rng, 0.4, moment_cap=0.4)


def beam(rng, code):
    is_a_cantilever, depth = rng.random() < 0.3, rng.choice([215, 290, 440, 665, 890])
    span = between(rng, 0.4, 2.2) if is_a_cantilever else between(rng, 1, 6)
    places = [rng.choice([0, span, *[between(rng, 0, 1.03 * span)] * 6]) for _ in range(4)]
    points = [{"Gk": between(rng, 0, 9), "Qk": between(rng, 0, 6), "a": a} for a in places]
    return {
        **({"cantilever": True} if is_a_cantilever else {"bearing_length": between(rng, 100, 450)}),
        **{"clear_span": span, "b": rng.choice([100, 140, 215, 327.5]), "depth": depth},
        **{"d": depth - between(rng, 40, 110), "As": between(rng, 80, 1500), "density": 21},
        **{"Gk": between(rng, 0, 6), "Qk": between(rng, 0, 3)},
        **sometimes(rng, 0.7, point_loads=points[: rng.randint(1, 4)]),
        **sometimes(rng, 0.6, Asv=rng.choice([57, 101, 226]), sv=between(rng, 75, 400)),
        **sometimes(rng, 0.2, restraint_spacing=between(rng, 0.5, 7)),
        **materials(rng, code),
    }


def retaining_wall(rng, code):
    t = rng.choice([190, 215, 290, 440])
    return {
        **{"h": between(rng, 0.6, 3.2), "t": t, "d": t * between(rng, 0.5, 0.8)},
        **{"As": between(rng, 150, 4000), "soil_density": between(rng, 16, 21)},
        **rng.choice([{"Ka": between(rng, 0.25, 0.5)}, {"phi": between(rng, 22, 40)}]),
        **{"surcharge": rng.choice([0, 2.5, 10]), "drained": rng.random() < 0.92},
        **materials(rng, code),
    }


def reinforced_in_wind(rng, code):
    is_a_cantilever, t = rng.random() < 0.25, rng.choice([215, 290, 440])
    h = t * between(rng, 4, 9.5 if is_a_cantilever else 19) / 1000
    if rng.random() < 0.5:
        size = {"member": "wall", "As": between(rng, 100, 900)} | sometimes(rng, 0.1, d=0.7 * t)
    else:
        size = {"member": "column", "b": rng.choice([327.5, 440, 665]), "d1": rng.choice([60, 90])}
        size |= {"As1": between(rng, 100, 1000), "loaded_width": between(rng, 0.5, 4)}
        size |= sometimes(rng, 0.1, As2=50) | sometimes(rng, 0.2, method="analysis")
    held = [{"support": "simple"}, {"support": "enhanced"}, {"hef": 0.9 * h, "cantilever": False}]
    free = [{"support": "none"}, {"hef": 2 * h, "cantilever": rng.random() < 0.8}]
    weight = rng.choice([5, 30, 250])
    return {
        **{"t": t, "h": h, "density": 20, **size, **rng.choice(free if is_a_cantilever else held)},
        **{"Gk": between(rng, 0, weight), "Qk": between(rng, 0, weight / 2)},
        **sometimes(rng, 0.6, Gk_floor=between(rng, 1, 25), Qk_floor=5, bearing=100),
        **sometimes(rng, 0.3, Gk_floor2=between(rng, 1, 25), bearing2=100),
        **sometimes(rng, 0.2, e_floor=t / 2 + 25),
        **{"Wk": between(rng, -2, 2.5), "Wk_uplift": rng.choice([0, between(rng, -20, 70)])},
        **materials(rng, code),
    }


MAKERS = {"beam": beam, "retaining-wall": retaining_wall, "reinforced-in-wind": reinforced_in_wind}


def random_reinforced(code, calculation, seed, count):
    rng = Random(seed)
    return [MAKERS[calculation](rng, code) for _ in range(count)]
