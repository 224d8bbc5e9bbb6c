"""A model-written second calculation of beams, stems and reinforced members in wind.

It shares no code with the engine. Values are in the pack's declared units, and each calculation
returns a list with the results of each combination. Sections use N and mm.
"""

from itertools import pairwise
from math import inf, radians, sin

import reference
import reference_loads
from reference import Inputs, le, refuse_if
from reference_loads import verdict

FULL = {"bs5628": (1.4, 1.6), "ec6": (1.35, 1.5)}
WIND = {"full": (1.2, 1.2, 1.2), "dead": (1.4, 0, 1.4), "least": (0.9, 0, 1.4)}


def section(m, code, b, M, V):
    """The resistances of one layer of steel, and the greater ratio."""
    d, steel, fyd = m["d"], m["As"], m["fy"] / m.get("gamma_ms", 1.15)
    if code == "bs5628":
        fd, gamma_mv, cap = m["fk"] / m.get("gamma_mm", 2.3), m.get("gamma_mv", 2), 0.4
        share, widest, most = 1, 0.75 * d, 2 / gamma_mv
    else:
        fd, gamma_mv = m["fk"] / m["gamma_m"], m.get("gamma_mv", m["gamma_m"])
        cap, share, widest, most = m.get("moment_cap", 0.3), 0.9, min(0.75 * d, 300), fd / 4
    block = min(steel * fyd / (fd * b), d)
    Md = min(steel * fyd * min(d - block / 2, 0.95 * d), cap * fd * b * d * d) / 1e6
    fv = min(0.35 + 17.5 * steel / (b * d), 0.7)
    links = share * m["Asv"] * fyd * d / m["sv"] if le(m.get("sv", inf), widest) else 0
    Vd = min(fv * b * d / gamma_mv + links, most * b * d) / 1e3
    return {"M": M, "Md": Md, "V": V, "fv": fv, "Vd": Vd, "utilisation": max(M / Md, V / Vd)}


def reactions(span, along, points, is_a_cantilever):
    if is_a_cantilever:
        return along * span + sum(load for load, _ in points), None
    left = along * span / 2 + sum(load * (1 - x / span) for load, x in points)
    return left, along * span / 2 + sum(load * x / span for load, x in points)


def greatest_sagging(span, along, points, left):
    """Walks along the beam, and adds up the area of the shear diagram while that is positive."""
    shear, moment = left, 0
    for (_, start), (load, end) in pairwise(
        [(0, 0), *sorted(points, key=lambda p: p[1]), (0, span)]
    ):
        if shear <= 0:
            break
        run = min(end - start, shear / along if along else inf)
        moment += (shear - along * run / 2) * run
        shear -= along * (end - start) + load
    return moment


def beam(member, code):
    m = Inputs(member)
    b, d, is_a_cantilever, rows = m["b"], m["d"], m.get("cantilever"), m.get("point_loads", [])
    inset = (d if is_a_cantilever else min(d, m["bearing_length"])) / 2000
    span = m["clear_span"] + inset * (1 if is_a_cantilever else 2)
    refuse_if(any(not 0 <= row["a"] <= m["clear_span"] for row in rows), "a load is off the span")
    refuse_if(any(each["Gk"] < 0 or each["Qk"] < 0 for each in (m, *rows)), "uplift")
    refuse_if(not le(m["depth"], span * (1000 if is_a_cantilever else 500)), "a deep beam")
    dead = m["Gk"] + m["density"] * b * m["depth"] / 1e6

    def loading(on_dead, on_imposed):
        points = [(on_dead * r["Gk"] + on_imposed * r["Qk"], r["a"] + inset) for r in rows]
        return span, on_dead * dead + on_imposed * m["Qk"], points

    out = {"effective_span": span}
    out["Gk_left"], out["Gk_right"] = reactions(*loading(1, 0), is_a_cantilever)
    out["Qk_left"], out["Qk_right"] = reactions(*loading(0, 1), is_a_cantilever)
    _, along, points = design = loading(*FULL[code])
    left, right = reactions(*design, is_a_cantilever)
    if is_a_cantilever:
        M = along * span**2 / 2 + sum(load * x for load, x in points)
    else:
        M = greatest_sagging(*design, left)
    out |= section(m, code, b, M, max(left, right or 0))
    slender, narrow, deep = (7, 25, 100) if is_a_cantilever else (20, 60, 250)
    free = 1000 * m.get("restraint_spacing", m["clear_span"])
    fits = le(1000 * span / d, slender) and le(free, narrow * b) and le(free, deep * b * b / d)
    return [out | {"verdict": verdict(fits and le(out["utilisation"], 1))}]


def retaining_wall(member, code):
    m = Inputs(member)
    refuse_if(not m["drained"], "water")
    h, (on_dead, on_imposed) = m["h"], FULL[code]
    Ka = m["Ka"] if "Ka" in m else 2 / (1 + sin(radians(m["phi"]))) - 1
    soil, surcharge = Ka * m["soil_density"] * h * h / 2, Ka * m["surcharge"] * h
    M = h * (on_dead * soil / 3 + on_imposed * surcharge / 2)
    out = section(m, code, 1000, M, on_dead * soil + on_imposed * surcharge)
    out |= {"Ka": Ka, "Mk_base": h * (soil / 3 + surcharge / 2), "Vk_base": soil + surcharge}
    return [out | {"verdict": verdict(le(1000 * h / m["d"], 18) and le(out["utilisation"], 1))}]


def under_load(m, N, M):
    """What design-loads gives, with the squash load, and the moment that the steel would resist."""
    found = reference.calculate(m | {"N": N, "M": M})
    if "M_design" not in found:
        return None
    is_a_wall = m["member"] == "wall"
    sized = Inputs(m | ({"b": 1000} if is_a_wall else {}))
    if not is_a_wall:
        reference.within_slenderness(sized, {})
    _, b, t = reference.design_moment(sized, found, N * 1e3, abs(M) * 1e6, 0)
    fd, fyd = m["fk"] / m.get("gamma_mm", 2.3), m["fy"] / m.get("gamma_ms", 1.15)
    if is_a_wall:
        arms, areas, method = [0], [m["As"]], "designed" if "Nd" in found else "bending"
    else:
        arms, areas = [t / 2 - m["d1"], m["d1"] - t / 2], [m["As1"]] * 2
        method = m.get("method", "simplified")
    resisted = reference.Section(b, t, fd, fyd, arms, N * 1e3, method).resist(areas)
    return found | {
        "Md": resisted and resisted[0] / 1e6,
        "squash": (fd * b * t + 0.83 * fyd * sum(areas)) / 1e3,
        "cap": None if is_a_wall else 0.4 * fd * b * (t - m["d1"]) ** 2 / 1e6,
        "pull": fyd * sum(areas) / 1e3,
    }


def ratio_with_steel(found, N, Md):
    return max(N / found["squash"], found["M_design"] / Md) if Md else inf


def wind_actions(m, is_a_cantilever):
    """Yields the net N, M and V of each combination with wind, at its greatest and least load."""
    h, is_a_wall = m["h"], m["member"] == "wall"
    arm = m.get("e_floor", reference_loads.floor_arms(m)[0]) / 1000
    for on_dead, on_imposed, on_wind in WIND.values():
        factors = (on_dead, on_imposed)
        top, floors, own = reference_loads.combinations(m, factors, factors)["All loaded"]
        w = on_wind * abs(m["Wk"]) * (1 if is_a_wall else m["loaded_width"])
        uplift = on_wind * abs(m["Wk_uplift"])
        floors = max(abs(floors), abs(floors - uplift * arm))
        M = floors + w * h * h / (2 if is_a_cantilever else 8)
        V = w * h if is_a_cantilever else w * h / 2 + floors / h
        yield from ((top + own, M, V), (top - uplift, M, V))


def reinforced_in_wind(member, code="bs5628"):
    m = Inputs({"reinforced": True, **member})
    is_a_wall, t = m["member"] == "wall", m["t"]
    b, d, steel = (1000, t / 2, m["As"]) if is_a_wall else (m["b"], t - m["d1"], m["As1"])
    symmetrical = {"d": d, "As2": steel, "d2": t - d}
    refuse_if(any(m.get(name, value) != value for name, value in symmetrical.items()), "uneven")
    is_a_cantilever = m["cantilever"] if "cantilever" in m else m["support"] == "none"
    refuse_if(not is_a_cantilever and le(2 * m["h"], m.get("hef", 0)), "it is a cantilever")
    fits = le(1000 * m["h"] / d, 18 if is_a_cantilever else 35)
    cases = []
    for loads in reference_loads.design_loads(m).values():
        if not (found := under_load(m, **loads)):
            return [{"verdict": "fail"}]
        N, is_plain = loads["N"], found["reinforcement"] == "minimum"
        ratio = N / found["Nd"] if is_plain else ratio_with_steel(found, N, found["Md"])
        cases.append(loads | {"utilisation": ratio})
    for net, M, V in wind_actions(m, is_a_cantilever):
        found = under_load(m, N := max(net, 0), M)
        Md = found["Md"]
        if not is_a_wall and 0.1 * m["fk"] * b * t / 1e3 > N:
            Md = min(Md, found["cap"])
        fv = 0.35 if net < 0 else min(0.35 + 17.5 * steel / (b * d), 0.7)
        Vd = fv * b * d / m.get("gamma_mv", 2) / 1e3
        ratio = max(ratio_with_steel(found, N, Md) + (N - net) / found["pull"], V / Vd)
        cases.append({"N": N, "M": M, "Md": Md, "V": V, "Vd": Vd, "utilisation": ratio})
    if any(case["utilisation"] == inf for case in cases):  # it is crushed, and has no ratio
        return [{"verdict": "fail"}]
    return [case | {"verdict": verdict(fits and le(case["utilisation"], 1))} for case in cases]


CALCULATIONS = {
    "beam": beam,
    "retaining-wall": retaining_wall,
    "reinforced-in-wind": reinforced_in_wind,
}
