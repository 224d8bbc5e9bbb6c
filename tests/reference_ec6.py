"""A model-written second calculation of the Eurocode 6 pack, which shares no code with the engine.

Values are in the pack's declared units. Each calculation returns a list with the results of each
combination, and `uk` applies the UK National Annex.
"""

from math import exp, inf, radians, sqrt, tan

import reference_loads as loads
from reference import PIERS, Inputs, interpolate, le, refuse_if
from reference_loads import verdict

FULL, LIGHT = (1.35, 1.5), (1.0, 0)
K = {  # by group: general, thin layer, then both again for the UK
    "clay": ((0.55, 0.45, 0.35, 0.35), (0.75, 0.7, 0.5, 0.35), (0.5, 0.4), (0.75, 0.7)),
    "calcium_silicate": ((0.55, 0.45), (0.8, 0.65), (0.5, 0.4), (0.8, 0.7)),
    "concrete_block": ((0.55, 0.45, 0.4, 0.35), (0.8, 0.65, 0.5), (0.75, 0.7), (0.8, 0.76)),
    "aerated_block": ((0.55,), (0.8,), (0.75,), (0.8,)),
}
K["concrete_brick"] = K["concrete_block"]
WIDTHS = (50, 100, 150, 200, 250)
SHAPE = {
    40: (0.80, 0.70, None, None, None),
    50: (0.85, 0.75, 0.70, None, None),
    65: (0.95, 0.85, 0.75, 0.70, 0.65),
    100: (1.15, 1.00, 0.90, 0.80, 0.75),
    150: (1.30, 1.20, 1.10, 1.00, 0.95),
    200: (1.45, 1.35, 1.25, 1.15, 1.10),
    250: (1.55, 1.45, 1.35, 1.25, 1.15),
}
GAMMA_M = {
    "designed": (1.5, 1.7, 2.0, 2.2, 2.5),
    "I": (1.7, 2.0, 2.2, 2.5, 2.7),
    "II": (2.0, 2.2, 2.5, 2.7, 3.0),
}
UK_GAMMA_M = {"designed": (2.3, 2.7), "I": (2.3, 2.7), "II": (2.6, 3.0), "flexure": (2.3, 2.7)}


def inputs(member, uk):
    refuse_if(member.get("reinforced") or member.get("member") == "column", "out of scope")
    refuse_if(uk and member.get("execution_class", 1) > 2, "the annex has two classes")
    refuse_if(not le(0.04, member.get("length", inf) * member["t"] / 1000), "the pier is too small")
    return Inputs(member)


def mortar_strength(m):
    return m["fm"] if "fm" in m else (12, 6, 4, 2)[loads.MORTARS[m["mortar"]]]


def normalised_strength(m):
    if "fb" in m:
        return m["fb"]
    width = m["unit_width"]
    is_one_unit = m.get("longitudinal_joint") is False
    is_flat = abs(m["t"] - width) > width / 10 and m["unit_height"] > width
    refuse_if(is_one_unit and is_flat, "the units may be laid flat")
    across = [interpolate(WIDTHS, row, m["unit_width"]) for row in SHAPE.values()]
    delta = interpolate(list(SHAPE), across, m["unit_height"])
    refuse_if(delta is None or m["unit_height"] < 40 or m["unit_width"] < 50, "no shape factor")
    return delta * m["unit_strength"]


def strength(m, uk):
    if "fk" in m:
        return m["fk"]
    thin, fb = m.get("mortar_type") == "thin_layer", normalised_strength(m)
    if "K" in m:
        constant = m["K"]
    else:
        groups = K[m["unit_type"]][2 * uk + thin]
        refuse_if(m["unit_group"] > len(groups), "K must be given")
        constant = groups[m["unit_group"] - 1]
    if thin:
        hollow_clay = m["unit_type"] == "clay" and m["unit_group"] in (2, 3)
        return constant * min(fb, 50) ** (0.7 if hollow_clay else 0.85)
    asked = m["t"] > m.get("unit_width", 0)
    if m["longitudinal_joint"] if asked else m.get("longitudinal_joint"):
        constant *= 0.8
    fb = min(fb, 110 if uk else 75)
    return constant * fb**0.7 * min(mortar_strength(m), 12 if uk else 20, 2 * fb) ** 0.3


def by_class(m, row):
    return row[m.get("execution_class", len(row)) - 1]


def partial_factor(m, uk):
    if "gamma_m" in m:
        return m["gamma_m"]
    category = m.get("unit_category", "II")
    row = "designed" if category == "I" and m.get("designed_mortar") else category
    return by_class(m, (UK_GAMMA_M if uk else GAMMA_M)[row])


def design_strength(m, uk):
    area = m.get("length", inf) * m["t"] / 1000
    return strength(m, uk) / partial_factor(m, uk) * min(0.7 + 3 * area, 1)


def eccentricity(N, M):
    return 1000 * abs(M) / N if N else inf if M else 0


def effective_height(m, e_top):
    if "hef" in m:
        return m["hef"]
    refuse_if(m["support"] == "none", "hef must be given")
    h, t = m["h"], m["t"]
    rho = 0.75 if m["support"] == "enhanced" and le(e_top, t / 4) else 1
    if "end_support" not in m:
        return rho * h
    length, one = m["length"], m.get("free_edge")
    if le((15 if one else 30) * t, 1000 * length):
        return rho * h
    if one and le(h, 3.5 * length):
        return h * rho / (1 + (rho * h / (3 * length)) ** 2)
    if one:
        return h * max(1.5 * length / h, 0.3)
    return h * rho / (1 + (rho * h / length) ** 2) if le(h, 1.15 * length) else length / 2


def effective_thickness(m):
    t = m["t"]
    if "pier_spacing" in m:
        ks = [interpolate((1, 2, 3), row, m["pier_thickness"] / t) for row in PIERS.values()]
        t *= interpolate(list(PIERS), ks, 1000 * m["pier_spacing"] / m["pier_width"])
    return (t**3 + min(m.get("t2", 0), m["t"]) ** 3) ** (1 / 3)


def phi_at_an_end(t, hef, e):
    return 1 - 2 * max(e + hef / 0.45, t / 20) / t


def phi_at_mid_height(t, hef, slenderness, e, creep):
    em = e + hef / 0.45
    ratio = max((em + 0.002 * creep * slenderness * sqrt(t * em)) / t, 0.05)
    if not ratio < 0.5:
        return 0
    u = (slenderness / sqrt(1000) - 0.063) / (0.73 - 1.17 * ratio)
    return (1 - 2 * ratio) * exp(-u * u / 2)


def check_levels(m, uk, e_top, levels):
    """`levels` has N and M at the top, mid-height and bottom, or at some of them."""
    refuse_if(any(N < 0 for N, _ in levels.values()), "N is tensile")
    t, hef, tef = m["t"], effective_height(m, e_top), effective_thickness(m)
    slenderness, fd = 1000 * hef / tef, design_strength(m, uk)
    out = {"hef": hef, "tef": tef, "slenderness": slenderness}
    if not le(slenderness, 27):
        return out | {"verdict": "fail"}
    creep = m.get("creep_coefficient", 1.5 if m.get("unit_type") == "clay" else 2)
    creep *= not le(slenderness, 27 if uk else 15)
    phis = {}
    for level, (N, M) in levels.items():
        e = eccentricity(N, M)
        if level == "mid":
            phis[level] = phi_at_mid_height(t, hef, slenderness, e, creep)
        else:
            phis[level] = phi_at_an_end(t, hef, e)
    if min(phis.values()) <= 0:
        return out | {"verdict": "fail"}
    usage = max(N / (phis[level] * t * fd) for level, (N, _) in levels.items())
    out |= {f"Phi_{level}": phi for level, phi in phis.items()}
    out |= {"fk": strength(m, uk), "fd": fd, "NRd": min(phis.values()) * t * fd}
    return out | {"utilisation": usage, "verdict": verdict(le(usage, 1))}


def wall(member, uk):
    m = inputs(member, uk)
    refuse_if("M" in m and "e" in m, "give M or e, not both")
    N, foot = m["N"], m.get("M_bottom", 0)
    M = N * m["e"] / 1000 if "e" in m else m["M"]
    levels = {
        "top": (N, M),
        "mid": (m.get("N_mid", N), m.get("M_mid", (M + foot) / 2)),
        "bottom": (m.get("N_bottom", N), foot),
    }
    return [check_levels(m, uk, eccentricity(N, M), levels)]


def lone_bearing(m):
    """That of the one loaded floor, if there is just one and its bearing is known."""
    loaded = [n for n in ("", "2") if loads.factored(m, "_floor" + n, (1, 1))]
    return m.get("bearing" + loaded[0], m.get("bearing", inf)) if len(loaded) == 1 else inf


def floors(member, uk):
    if member.get("support") == "enhanced" and not le(2 * member["t"] / 3, lone_bearing(member)):
        member = member | {"support": "simple"}
    found = []
    for N, M, own in loads.combinations(member, FULL, LIGHT).values():
        top, below = {"N": N, "M": M}, {"N_mid": N + own / 2, "N_bottom": N + own}
        found.append(wall(member | top | below, uk)[0] | top)
    return found


def bearing(member, uk):
    m = inputs(member, uk)
    F, h, a1 = loads.factored(m, "_beam", FULL), 1000 * m["h"], m["edge_distance"]
    spread, e = loads.spread_length(m, h / 2 * tan(radians(30))), loads.beam_arm(m)
    area, beta = m["bearing_length"] * m["bearing_width"], 1
    if m["unit_group"] == 1:
        beta = (1 + 0.3 * a1 / h) * (1.5 - 1.1 * min(area / (spread * m["t"]), 0.45))
        beta = max(1, min(beta, 1.25 + a1 / (2 * h), 1.5))
    found = []
    for factors in (FULL, LIGHT):
        w, own = loads.factored(m, "", factors), factors[0] * loads.weight_down_to(m, m["h"] / 2)
        N, M = 1000 * F / spread + w, e * F / spread
        levels = {"mid": (N + own, M / 2)}
        if "length" in m:
            levels["top"] = (F / m["length"] + w, e * F / m["length"] / 1000)
        below = check_levels(m, uk, eccentricity(N, M), levels)
        out = {"verdict": "fail"}
        if "utilisation" in below:
            NRdc = beta * area * below["fd"] / 1000
            usage = max(F / NRdc, below["utilisation"])
            out = {"spread_length": spread, "beta": beta, "NRdc": NRdc, "utilisation": usage}
            out["verdict"] = verdict(le(usage, 1) and le(abs(e), m["t"] / 4))
        found.append(out)
    return found


def recommended_flexure(leaf, index):
    weak = mortar_strength(leaf) < 5
    if index:
        return 0.2 if weak else 0.4
    return 0.05 if weak and leaf["unit_type"] != "clay" else 0.1


def panel_terms(m, uk):
    """The table of flexural strengths, the factors on masonry and on wind, and the dead stress."""
    way, thickest = loads.spans(m, 2), max(m["t"], m.get("t2", 0))
    refuse_if(way == "both ways" and thickest > 250, "the leaf is too thick")
    if "gamma_m_flexure" in m:
        gamma_m = m["gamma_m_flexure"]
    else:
        gamma_m = by_class(m, UK_GAMMA_M["flexure"]) if uk else partial_factor(m, uk)
    gd = loads.dead_stress(m)
    if gd and way != "horizontally":
        hef = m["h"] * (2 if loads.is_cantilever(m) else 1)
        phi = phi_at_mid_height(m["t"], hef, 1000 * hef / effective_thickness(m), 0, 0)
        gd = min(gd, 0.15 * phi * design_strength(m, uk))

    def tabulated(leaf, index):
        refuse_if(leaf.get("mortar_type") == "thin_layer", "the strengths must be given")
        return (loads.tabulated_flexure if uk else recommended_flexure)(leaf, index)

    return tabulated, gamma_m, 1.5, gd


def panel(member, uk):
    m = inputs(member, uk)
    out = loads.panel_strength(m, "ec6", *panel_terms(m, uk))
    return [out | {"verdict": verdict(le(out["utilisation"], 1))}]


CALCULATIONS = {"design-loads": wall, "floor-loads": floors, "bearing": bearing, "panel": panel}
