"""Model-written second calculations of wind, lintels and shear walls, sharing no code with the engine.

Values are in the packs' declared units. Each returns a list with the results of each combination.
"""

from math import log, sqrt

import reference
import reference_ec6
import reference_loads
from reference import Inputs, interpolate, le, refuse_if
from reference_loads import verdict

HEIGHTS = (2, 5, 10, 20, 30)
CE = {  # by km from the sea, then by height
    0.1: (1.93, 2.43, 2.81, 3.20, 3.43),
    1: (1.65, 2.24, 2.73, 3.20, 3.43),
    10: (1.49, 2.04, 2.48, 2.97, 3.26),
    100: (1.40, 1.90, 2.32, 2.77, 3.03),
}
CE_T = {  # by km into town, then by height
    0.1: (0.88, 1.00, 1.00, 1.00, 1.00),
    1: (0.70, 0.83, 0.92, 1.00, 1.00),
    5: (0.63, 0.75, 0.83, 0.90, 0.94),
    20: (0.59, 0.70, 0.77, 0.84, 0.87),
}


def column(table, distance):
    return table[max([km for km in table if km <= distance] or [0.1])]


def wind(member):
    m = Inputs(member)
    z, town = m["z"], m["distance_into_town"]
    refuse_if(z > (50 if {"ce", "ce_T"} <= m.keys() else 30), "too tall")
    refuse_if(m["c_o"] < 1, "c_o is under 1")
    height = max(2, z - (min(m.get("h_dis", 0), 0.6 * z) if town else 0))
    ce, ce_T = m.get("ce"), m.get("ce_T")
    if ce is None:
        ce = interpolate(list(map(log, HEIGHTS)), column(CE, m["distance_to_sea"]), log(height))
    if ce_T is None:
        row = sum(not le(height, each) for each in HEIGHTS)
        ce_T = column(CE_T, town)[row] if town >= 0.1 else 1
    vb = m["vb_map"] * (1 + m["altitude"] / 1000) * m.get("c_dir", 1)
    qp = 0.613e-3 * vb * vb * ce * ce_T * ((m["c_o"] + 0.6) / 1.6) ** 2
    corner, side = (1.8, 1.1) if m["funnelling"] else (1.4, 1.0)
    overall = interpolate((0.25, 1, 5), (1, 1.3, 1.5), z / m["depth"]) if "depth" in m else 1.5
    over_qp = {"Wk_corner": corner, "Wk_side": side, "Wk_front": 1.1, "Wk_overall": overall}
    over_qp |= {"Wk": max(corner, side, 1.1), "qp": 1}
    found = {name: factor * qp for name, factor in over_qp.items()}
    return [found | {"vb": vb, "ce": ce, "ce_T": ce_T, "verdict": None}]


def lintel(member):
    m = Inputs(member)
    L = m["clear_span"]
    s, weight = 1.1 * L, m["density"] * m["t"] / 1000
    arches = (
        m["arching"]
        and le(L, 3.6)
        and all(le(least, m["masonry_beside"]) for least in (0.6, L / 5))
        and all(le(least, m["h_above"]) for least in (0.6, 0.6 * L))
    )
    dead = weight * (s * s / 4 if arches else s * m["h_above"])
    imposed, equivalent = 0, dead * (4 / 3 if arches else 1)
    for floor in m["floors"]:
        refuse_if(min(floor.values()) < 0, "a floor is negative")
        for slope in (1, sqrt(3)):  # half of the floor acts over each triangle's width
            c = max(0, s - 2 * floor["level"] / slope) if arches else s
            dead, imposed = dead + floor["Gk"] * c / 2, imposed + floor["Qk"] * c / 2
            half = (floor["Gk"] + floor["Qk"]) / 2 * c
            moment = half / 2 * (s / 2 - c / 4)
            equivalent += 8 * moment / s
    usage = equivalent / m["safe_load"]
    totals = {"Gk_total": dead, "Qk_total": imposed, "Gk_end": dead / 2, "Qk_end": imposed / 2}
    outcome = {"utilisation": usage, "verdict": verdict(le(usage, 1))}
    return [totals | outcome | {"masonry_arches": bool(arches), "equivalent_load": equivalent}]


def factors(m, code, uk):
    """On dead load, imposed load and wind."""
    if code == "bs5628":
        return [(1.4, 1.6, 0), (1.2, 1.2, 1.2), (1.4, 0, 1.4), (0.9, 0, 1.4)]
    leading_wind = (1.35, 1.5 * m.get("psi0", 0.7), 1.5)
    return [(1.35, 1.5, 0), (1.35, 1.5, 0.75 if uk else 0.9), leading_wind, (1, 0, 1.5)]


def shear_strength(m, code, uk, stress):
    """fv and its partial factor."""
    if code == "bs5628":
        is_strong = reference_loads.MORTARS[m["mortar"]] < 2
        start, cap = (0.35, 1.75) if is_strong else (0.15, 1.4)
        return min(start + 0.6 * stress, cap), m.get("gamma_mv", 2.5)
    if "fvk0" in m:
        start = m["fvk0"]
    else:
        refuse_if(m.get("mortar_type") == "thin_layer", "fvk0 must be given")
        fm = reference_ec6.mortar_strength(m)
        row = (0.1, 0.2, 0.3) if m["unit_type"] == "clay" else (0.1, 0.15, 0.2)
        start = row[(fm >= 2.5) + (fm >= 10)]
    share, cap = {"filled": (1, 0.065), "unfilled": (0.5, 0.045)}[m["perpends"]]
    fv = min(share * start + 0.4 * stress, cap * reference_ec6.normalised_strength(m))
    return fv, m.get("gamma_mv", 2.5 if uk else reference_ec6.partial_factor(m, uk))


def toe(member, code, uk, load):
    M = load * abs(member["e_across"]) / 1000
    if code == "ec6":
        return reference_ec6.wall(member | {"N": load, "M": M, "M_bottom": M}, uk)[0]
    wall = {"member": "wall", "reinforced": False, "N": load, "M": M}
    out = reference.calculate(member | wall | {"fk": 1})
    if "NR" not in out:  # so no strength is asked for
        return {}
    return {"utilisation": load / out["NR"] / reference_loads.compressive_strength(member)}


def shear_wall(member, code, uk=False):
    m = Inputs(member)
    refuse_if(m.get("reinforced") or min(m["Gk"], m["Qk"]) < 0, "out of scope")
    length, t, h = m["length"], m["t"], m["h"]
    refuse_if(code == "bs5628" and le(length, 4 * t / 1000), "it is a column")
    dead, shear = m["Gk"] + m["density"] * t / 1000 * h, abs(m["Vk"])
    moment, holding = abs(m["Mk"]) + shear * h, 0.9 * dead * length * length / 2
    found = []
    for on_dead, on_imposed, on_wind in factors(m, code, uk):
        N, V, M = (
            (on_dead * dead + on_imposed * m["Qk"]) * length,
            on_wind * shear,
            on_wind * moment,
        )
        out = {"Gk_base": dead, "Qk_base": m["Qk"], "Vk_base": shear, "Mk_base": moment}
        found.append(out)
        if le(holding, M):
            out["verdict"] = "fail"
            continue
        e = M / N
        lc = min(length, 3 * (length / 2 - e))
        fv, gamma = shear_strength(m, code, uk, N / (t * lc))
        load = N / length + 6 * M / length**2 if lc == length else 2 * N / lc
        vertical = toe(m, code, uk, load)
        if vertical.get("utilisation") is None:
            out["verdict"] = "fail"
            continue
        Vd = fv * t * lc / gamma
        usage = max(M / holding, V / Vd, vertical["utilisation"])
        out |= {"lc": lc, "fv": fv, "V": V, "Vd": Vd, "N": load, "utilisation": usage}
        out["verdict"] = verdict(le(usage, 1))
    return found
