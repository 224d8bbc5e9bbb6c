"""A model-written second calculation of floor loads, bearings and panels to BS 5628.

It shares no code with the engine. Values are in the pack's declared units, and each calculation
returns a list with the results of each combination.
"""

from functools import cache
from math import inf
from pathlib import Path

import yaml

import reference
from reference import Inputs, Refused, interpolate, le, refuse_if

FULL, LIGHT = (1.4, 1.6), (0.9, 0)
PATTERNS = {  # whether the load is full: from above, on floor 1, on floor 2
    "All loaded": (True, True, True),
    "Floor 1 loaded": (True, True, False),
    "Floor 2 loaded": (True, False, True),
    "Least load, floor 1 loaded": (False, True, False),
    "Least load, floor 2 loaded": (False, False, True),
}
EDGES = ("top", "bottom", "left", "right")
CASES = {  # top and bottom, then the sides: c is continuous, f free and s simple
    **{"A": "fs ss", "B": "fs cs", "C": "fs cc", "D": "cf cc", "E": "ss ss", "F": "ss cs"},
    **{"G": "ss cc", "H": "cs cc", "I": "cc cc", "J": "ss fs", "K": "ss cf", "L": "cs cf"},
}
MORTARS = {"i": 0, "ii": 1, "iii": 2, "iv": 3, "M12": 0, "M6": 1, "M4": 2, "M2": 3}
BLOCK_STRENGTHS = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30, 40)
SQUAT_BLOCKS = (
    (1.4, 1.7, 2.5, 3.4, 4.4, 6.3, 7.5, 9.5, 11.2),
    (1.4, 1.7, 2.5, 3.2, 4.2, 5.5, 6.5, 7.9, 9.3),
    (1.4, 1.7, 2.5, 3.2, 4.1, 5.1, 6.0, 7.2, 8.2),
    (1.4, 1.7, 2.2, 2.8, 3.5, 4.6, 5.3, 6.2, 7.1),
)
TALL_BLOCKS = (
    (2.8, 3.5, 5.0, 6.8, 8.8, 12.5, 15.0, 18.7, 22.1),
    (2.8, 3.5, 5.0, 6.4, 8.4, 11.1, 13.0, 15.9, 18.7),
    (2.8, 3.5, 5.0, 6.4, 8.2, 10.1, 12.0, 14.5, 16.8),
    (2.8, 3.5, 4.4, 5.6, 7.0, 9.1, 10.5, 12.5, 14.5),
)
FLEXURE = {  # parallel, then perpendicular, each in mortars i, ii or iii, and iv
    "clay under 7": (0.7, 0.5, 0.4, 2.0, 1.5, 1.2),
    "clay to 12": (0.5, 0.4, 0.35, 1.5, 1.1, 1.0),
    "clay over 12": (0.4, 0.3, 0.25, 1.1, 0.9, 0.8),
    "brick": (0.3, 0.3, 0.2, 0.9, 0.9, 0.6),
    "thin 2.9": (0.25, 0.25, 0.2, 0.4, 0.4, 0.4),
    "thin 3.6": (0.25, 0.25, 0.2, 0.45, 0.45, 0.4),
    "thin 7.3": (0.25, 0.25, 0.2, 0.6, 0.6, 0.5),
    "thick 2.9": (0.15, 0.15, 0.1, 0.25, 0.25, 0.2),
    "thick 3.6": (0.15, 0.15, 0.1, 0.25, 0.25, 0.2),
    "thick 7.3": (0.15, 0.15, 0.1, 0.35, 0.35, 0.3),
    "block 10.4": (0.25, 0.25, 0.2, 0.75, 0.75, 0.6),
    "block 17.5": (0.25, 0.25, 0.2, 0.9, 0.9, 0.7),
}
MATERIAL = ("fkx_par", "fkx_perp", "unit_type", "mortar", "unit_strength", "absorption", "fm")


def verdict(passed):
    return "pass" if passed else "fail"


def factored(m, suffix, factors):
    return factors[0] * m.get("Gk" + suffix, 0) + factors[1] * m.get("Qk" + suffix, 0)


def floor_arms(m):
    """How far each floor acts from the centre, in mm."""
    arms, seated = [], 0
    for n in ("", "2"):
        if not factored(m, "_floor" + n, (1, 1)):
            arms.append(0)
        elif "e_floor" + n in m:
            arms.append(m["e_floor" + n])
        else:
            seat = m["bearing" + n] if "bearing" + n in m else m["bearing"]
            arms.append(m["t"] / 2 - seat / 3)
            seated += seat
    refuse_if(not le(seated, m["t"]), "the bearings overlap")
    return arms


def combinations(member, full=FULL, light=LIGHT):
    """By name: the load at the top, its moment, and the own weight."""
    m = Inputs(member)
    near, far = floor_arms(m)
    breadth = m["b"] if m.get("member") == "column" else 1000
    weight = m["density"] * breadth * m["t"] * m["h"] / 1e6
    found = {}
    for name, pattern in PATTERNS.items():
        above, one, two = (full if loaded else light for loaded in pattern)
        W1, W2 = factored(m, "_floor", one), factored(m, "_floor2", two)
        top = above[0] * m["Gk"] + above[1] * m["Qk"] + W1 + W2
        found[name] = (top, (W1 * near - W2 * far) / 1000, above[0] * weight)
    return found


def design_loads(member):
    """N and M of each combination."""
    return {
        name: {"N": top + own, "M": (top + own) * moment / top if top else 0}
        for name, (top, moment, own) in combinations(member).items()
    }


def compressive_strength(m):
    if "fk" in m:
        return m["fk"]
    if not m["unit_type"].endswith("block"):
        return reference.brick_strength(m)
    refuse_if(m["unit_type"] == "aerated_block", "fk must be given")
    refuse_if(not le(abs(m["t"] - m["unit_width"]), m["unit_width"] / 10), "not one block thick")
    shape = m["unit_height"] / m["unit_width"]
    refuse_if(not (le(0.6, shape) and le(shape, 4.5) and le(2.9, m["unit_strength"])), "no fk")
    rows = (table[MORTARS[m["mortar"]]] for table in (SQUAT_BLOCKS, TALL_BLOCKS))
    ends = [interpolate(BLOCK_STRENGTHS, row, m["unit_strength"]) for row in rows]
    return interpolate((0.6, 2), ends, shape)


def partial_factor(m):
    if "gamma_m" not in m and m.keys() & {"control", "unit_category"}:
        return reference.GAMMA_M[m["control"]][m["unit_category"]]
    return m.get("gamma_m", 3.5)


def spread_length(m, reach):
    beyond = 1000 * m.get("length", inf) - m["edge_distance"] - m["bearing_length"]
    refuse_if(beyond < 0 or m["bearing_width"] > m["t"], "the bearing overhangs the wall")
    return m["bearing_length"] + min(reach, m["edge_distance"]) + min(reach, beyond)


def beam_arm(m):
    return m.get("e_beam", (m["t"] - m["bearing_width"]) / 2)


def weight_down_to(m, depth):
    """Of a metre of the wall, unfactored."""
    return m.get("density", 0) * m["t"] / 1000 * depth


def bearing(member):
    m = Inputs(member)
    F, spread = factored(m, "_beam", FULL), spread_length(m, 400 * m["h"])
    fk = compressive_strength(m)
    k = {"plain": 1, "type_1": 1.25, "type_2": 1.5}[m.get("bearing_type", "plain")]
    strength, found = k * fk / partial_factor(m), []
    for factors in (FULL, LIGHT):
        w, own = factored(m, "", factors), factors[0] * weight_down_to(m, 0.4 * m["h"])
        stress = 1000 * F / (m["bearing_length"] * m["bearing_width"]) + w / m["t"]
        loads = {"N": 1000 * F / spread + w + own, "M": beam_arm(m) * F / spread}
        wall = reference.calculate(m | loads | {"member": "wall", "reinforced": False, "fk": fk})
        out = {"verdict": verdict(le(stress, strength) and wall["verdict"] == "pass")}
        if "NR" in wall:
            out |= {"spread_length": spread, "bearing_stress": stress, "bearing_strength": strength}
            out["utilisation"] = max(stress / strength, loads["N"] / wall["NR"])
        found.append(out)
    return found


@cache
def alpha_table(pack):
    """The ratios of h to length, and each case's rows by μ."""
    path = Path(__file__).parent.parent / "clauses" / pack / "panel" / "coefficients.yaml"
    table = yaml.safe_load(path.read_text(encoding="utf-8"))["tables"]["panel_table"]
    return table["columns"], table["layers"]


def coefficient(pack, case, mu, aspect):
    aspects, layers = alpha_table(pack)
    mus = sorted(layers[case])
    return interpolate(mus, [interpolate(aspects, layers[case][at], aspect) for at in mus], mu)


def support_case(m):
    ends, sides = ("".join(sorted(m[e][0] for e in pair)) for pair in (EDGES[:2], EDGES[2:]))
    for eased in range(3):
        wanted = "".join(sorted(ends.replace("c", "s", eased))) + " " + sides
        for case, edges in CASES.items():
            if edges == wanted:
                return case
    raise Refused("no case fits")


def tabulated_flexure(leaf, index):
    """Table 3: index 0 is parallel, and 1 perpendicular."""
    column = 3 * index + (0, 1, 1, 2)[MORTARS[leaf["mortar"]]]
    cells = {name: row[column] for name, row in FLEXURE.items()}
    if leaf["unit_type"] == "clay":
        water = leaf["absorption"]
        return cells[
            "clay under 7" if water < 7 else "clay to 12" if water <= 12 else "clay over 12"
        ]
    if not leaf["unit_type"].endswith("block"):
        return cells["brick"]
    strength, grades = leaf["unit_strength"], (2.9, 3.6, 7.3)
    refuse_if(strength < 2.9, "the block is too weak")
    if strength >= 10.4:
        return cells["block 17.5" if strength >= 17.5 else "block 10.4"]
    rows = ([cells[f"{kind} {grade}"] for grade in grades] for kind in ("thin", "thick"))
    return interpolate((100, 250), [interpolate(grades, row, strength) for row in rows], leaf["t"])


def leaves(m):
    second = {name: m[name + "2"] for name in ("t", *MATERIAL) if name + "2" in m}
    return [m, Inputs(second)] if "t2" in m else [m]


def is_cantilever(m):
    return m["top"] == "free" and spans(m, inf) == "vertically"


def spans(m, tallest):
    aspect = m["h"] / m["length"]
    if m["left"] == m["right"] == "free" or not le(0.3, aspect):
        return "vertically"
    return "both ways" if le(aspect, tallest) else "horizontally"


def dead_stress(m):
    height = m["h"] if is_cantilever(m) else m["h"] / 2
    return m.get("Gk", 0) / m["t"] + m.get("density", 0) * height / 1000


def panel_strength(m, pack, tabulated, gamma_m, gamma_f, gd):
    """What both codes share: Wk_max, and the first leaf's coefficient."""
    least_mu, tallest = {"bs5628": (0.3, 1.75), "ec6": (0.05, 2)}[pack]
    h, length, way = m["h"], m["length"], spans(m, tallest)
    free_sides = [m["left"], m["right"]].count("free")
    refuse_if(m["bottom"] == "free", "the bottom is free")
    refuse_if(m["top"] == "free" and free_sides == 1, "two adjacent edges are free")
    refuse_if(is_cantilever(m) and m["bottom"] != "continuous", "a cantilever needs a fixed base")
    refuse_if(way == "horizontally" and free_sides, "a side is free")
    out = {"Wk_max": 0}
    for leaf in leaves(m):

        def resistance(index, stress=0, leaf=leaf):
            name = MATERIAL[index]
            fkx = leaf[name] if name in leaf else tabulated(leaf, index)
            return (fkx / gamma_m + stress) * leaf["t"] ** 2 / 6000

        stress = gd if leaf is m else 0
        if way == "vertically":
            carried = (2 if is_cantilever(m) else 8) * resistance(0, stress) / h**2
        elif way == "horizontally":
            carried = 8 * resistance(1) / length**2
        else:
            parallel = resistance(0, stress)
            across = min(resistance(1), parallel / least_mu)
            case, mu = support_case(m), min(parallel / across, 1)
            alpha = coefficient(pack, case, mu, h / length)
            carried = across / (alpha * length**2)
            out = {"support_case": case, "mu": mu, "alpha": alpha} | out
        out["Wk_max"] += carried / gamma_f
    return out | {"utilisation": m["Wk"] / out["Wk_max"]}


def within_limits(m):
    tef, edges = reference.effective_thickness(m) / 1000, [m[edge] for edge in EDGES]
    h, length, held = m["h"] / tef, m["length"] / tef, 4 - edges.count("free")
    if held < 3:
        return le(h, 40 if held == 2 else 12)
    stiff = edges.count("continuous") >= held - 1
    area = {3: (1350, 1500), 4: (2025, 2250)}[held][stiff]
    return le(h * length, area) and le(max(h, length), 50)


def panel_terms(m):
    """The table of flexural strengths, the factors on masonry and on wind, and the dead stress."""
    gamma_m = m.get("gamma_m_flexure", 2.5 if m.get("control") == "special" else 3)
    gamma_f = 1.4 if m.get("gives_stability", True) else 1.2
    gd = 0.9 * dead_stress(m)
    if m.get("Gk") and spans(m, 1.75) != "horizontally":
        gd = min(gd, 0.15 * compressive_strength(m) / partial_factor(m))
    return tabulated_flexure, gamma_m, gamma_f, gd


def panel(member):
    m = Inputs(member)
    out = panel_strength(m, "bs5628", *panel_terms(m))
    return [out | {"verdict": verdict(within_limits(m) and le(out["utilisation"], 1))}]
