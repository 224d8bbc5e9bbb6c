"""Seeded random members of every kind that BS 5628's design-loads covers."""

import random

SUPPORTS = ("enhanced", "simple", "none")


def _height(rng, member, thinnest):
    height = round(thinnest / 1000 * rng.choice([rng.uniform(4, 14), rng.uniform(4, 29)]), 2)
    if rng.random() < 0.6:
        return {"hef": height}
    given = {"h": height}
    if rng.random() < 0.6:
        given["support"] = rng.choices(SUPPORTS, (3, 3, 1))[0]
    else:
        given |= {
            "floor": rng.choice(["both_sides", "concrete", "timber", "other"]),
            "connection": rng.choice(["bs8103", "annex_d", "annex_d", "none"]),
            "bearing": rng.choice([75, 90, 110, 250]),
            "house": rng.random() < 0.6,
        }
    if member == "column" and rng.random() < 0.25:
        given["opening_height"] = round(height * rng.uniform(0.3, 1), 2)
    if member == "column" and rng.random() < 0.25:
        given["support_y"] = rng.choice(SUPPORTS)
    return given


def _wall_shape(rng, t):
    given = {}
    if rng.random() < 0.2:
        given["t2"] = rng.choice([102.5, 140, 215])
    if rng.random() < 0.2:
        spacing = rng.choice([1.5, 3, 4.5, 8])
        given |= {"pier_spacing": spacing, "pier_width": 330, "pier_thickness": t + 215}
    if rng.random() < 0.3:
        given |= {"length": round(t / 1000 * rng.uniform(4.5, 40), 2)}
        given |= {"end_support": rng.choice(SUPPORTS[:2]), "free_edge": rng.random() < 0.3}
    return given


def _steel(rng, member, b, t):
    if member == "wall":
        given = {"d": round(t * rng.uniform(0.5, 0.85))} if rng.random() < 0.4 else {}
        return given | (
            {"As": rng.choice([157, 393, 565, 1005, 2454])} if rng.random() < 0.4 else {}
        )
    given = {"d1": round(min(b, t) * rng.uniform(0.12, 0.4))}
    if rng.random() < 0.25:
        given["method"] = "analysis"
    return given | ({"As1": rng.choice([226, 402, 628, 982, 1963])} if rng.random() < 0.4 else {})


def _strength(rng, member):
    given = {"beta_method": rng.choice(["table", "formula"])}
    if rng.random() < 0.4:
        given |= {
            "control": rng.choice(["special", "normal"]),
            "unit_category": rng.choice(["I", "II"]),
        }
    if member == "wall" and rng.random() < 0.3:
        given["narrow_brick"] = True
    return given


def random_member(rng):
    member, reinforced = rng.choice(["column", "wall"]), rng.random() < 0.7
    t = rng.choice(
        [215, 327.5, 440, 460, 560] if member == "column" else [75, 102.5, 140, 190, 290]
    )
    b = rng.choice([t, t, 330, 460, 665]) if member == "column" else 1000
    fk = round(rng.uniform(4, 20), 1)
    load = round(fk * b * t / 2300 * rng.uniform(0, 1.25 if reinforced else 0.6), 1)
    load *= rng.choices([1, 0.1, 0], (12, 3, 1))[0]
    moment = fk * b * t * t / 2.3e6 * rng.uniform(0, 0.2 if reinforced else 0.03)
    given = {
        "member": member,
        "reinforced": reinforced,
        "t": t,
        "N": load,
        "fk": fk,
        "storeys": rng.randint(1, 4),
    }
    given |= {"M": round(moment * rng.choices([1, -1, 0], (8, 1, 1))[0], 2)}
    given |= _height(rng, member, min(b, t))
    if member == "column":
        given["b"] = b
        if rng.random() < 0.3:
            given["My"] = round(moment * rng.uniform(0, 1), 2)
    else:
        given |= _wall_shape(rng, t)
    if reinforced:
        return given | {"fy": rng.choice([250, 460, 500])} | _steel(rng, member, b, t)
    if rng.random() < 0.3:
        del given["fk"]
        given |= {
            "mortar": rng.choice(["i", "ii", "iii", "iv"]),
            "unit_strength": rng.randint(5, 150),
        }
    return given | _strength(rng, member)


def spoiled(rng, member):
    """The member with some inputs taken away, or made impossible."""
    member = dict(member)
    for _ in range(rng.randint(1, 3)):
        if rng.random() < 0.6:
            member.pop(rng.choice(sorted(member)))
        else:
            faults = [("N", -5), ("t", 0.46), ("e", 20), ("d1", 400), ("fk", "13 kN"), ("As2", 100)]
            faults += [("member", "beam"), ("N", "20 kN/m"), ("biaxial", False), ("d", 300)]
            member.update([rng.choice(faults)])
    return member


def random_members(seed, count, spoil=0.0):
    rng = random.Random(seed)
    members = [random_member(rng) for _ in range(count)]
    return [spoiled(rng, member) if rng.random() < spoil else member for member in members]


def as_columns(members):
    names = sorted({name for member in members for name in member})
    return {name: [member.get(name) for member in members] for name in names}
