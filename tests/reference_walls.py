"""A model-written second calculation of openings, external walls and Eurocode 6 columns.

It shares no code with the engine, and finds each yield-line pattern's least pressure by a search,
where the packs use a formula. `code` is "bs5628", "ec6" or "uk", which is ec6 with its UK annex.
Values are in the packs' declared units.
"""

from math import inf

import reference
import reference_ec6 as ec6
import reference_loads as loads
from reference import Inputs, le, refuse_if
from reference_loads import verdict


def least(function, high):
    """The least value of a function with one trough, above zero and up to `high`."""
    low = 0
    for _ in range(70):
        one, two = low + (high - low) / 3, high - (high - low) / 3
        low, high = (low, two) if function(one) < function(two) else (one, high)
    return function(high)


def yield_lines(M_par, M_perp, h, s, x, i):
    """The collapse pressure of a strip at a supported side, with no allowance for corners."""
    patterns = (
        (2 * M_perp / s, i * M_perp * h / s, 2 * M_par * s, h * (s / 2 + x), s / 3 + x, h / 2),
        (0, 4 * M_par * s / h, (1 + i) * M_perp * h, h * (s + x) / 2, h / 6, s),
    )

    def lowest(a, b, c, d, e, bound):
        return least(lambda y: (a * y + b + c / y) / (d - e * y), bound)

    return min(lowest(*pattern) for pattern in patterns)


def strips(m):
    """From the left: each strip's width, the width of opening that it takes, and its side."""
    openings = sorted(m.get("openings", []), key=lambda opening: opening["offset"])
    if not openings:
        return []
    refuse_if(m["top"] == "free", "the top is free")
    for opening in openings:
        refuse_if(not le(opening.get("sill", 0) + opening.get("height", 0), m["h"]), "too tall")
    starts = [0, *(opening["offset"] + opening["width"] for opening in openings)]
    ends = [*(opening["offset"] for opening in openings), m["length"]]
    halves = [0, *(opening["width"] / 2 for opening in openings), 0]
    sides = [m["left"], *["free"] * (len(openings) - 1), m["right"]]
    found = [(ends[n] - starts[n], halves[n] + halves[n + 1], sides[n]) for n in range(len(ends))]
    refuse_if(not all(le(0.2, s) for s, _, _ in found), "too little masonry")
    return found


def collapse_beside_openings(m, M_par, M_perp):
    h = m["h"]
    pressures = [8 * M_perp / opening["width"] ** 2 for opening in m.get("openings", [])]
    for s, x, side in strips(m):
        w = 8 * M_par * s / (h**2 * (s + x))
        if side != "free":
            w = max(w, 0.9 * yield_lines(M_par, M_perp, h, s, x, int(side == "continuous")))
        pressures.append(w)
    return min(pressures, default=inf)


def panel_in_wind(member, code):
    """The panel's results, the first leaf's M_par, and the panel's own factor on wind."""
    if code == "bs5628":
        m = Inputs(member)
        terms, fits = loads.panel_terms(m), loads.within_limits(m)
    else:
        m = ec6.inputs(member, code == "uk")
        terms, fits = ec6.panel_terms(m, code == "uk"), True
    tabulated, gamma_m, gamma_f, gd = terms
    outline = {name: m[name] for name in ("h", "length", "Wk", *loads.EDGES)}
    table, Wk_max, parallel = "bs5628" if code == "bs5628" else "ec6", 0, []
    for leaf, stress in zip(loads.leaves(m), (gd, 0), strict=False):
        alone = Inputs({name: value for name, value in leaf.items() if name != "t2"} | outline)
        whole = loads.panel_strength(alone, table, tabulated, gamma_m, gamma_f, stress)["Wk_max"]
        fkx_par, fkx_perp = (
            leaf[name] if name in leaf else tabulated(leaf, index)
            for index, name in enumerate(("fkx_par", "fkx_perp"))
        )
        modulus = leaf["t"] ** 2 / 6000
        M_par, M_perp = (fkx_par / gamma_m + stress) * modulus, fkx_perp / gamma_m * modulus
        Wk_max += min(whole, collapse_beside_openings(m, M_par, M_perp) / gamma_f)
        parallel.append(M_par)
    usage = abs(m["Wk"]) / Wk_max
    out = {"Wk_max": Wk_max, "utilisation": usage, "verdict": verdict(fits and le(usage, 1))}
    return out, parallel[0], gamma_f


def panel(member, code):
    return [panel_in_wind(member, code)[0]]


def combinations(m, code):
    """The dead and imposed factors from above, on floor 1 and on floor 2, and that on the wind."""
    if code == "bs5628":
        full, light = (1.4, 1.6), (0.9, 0)
        windy = [(1.2, 1.2, 1.2), (1.4, 0, 1.4), (0.9, 0, 1.4)]
    else:
        full, light, lesser_wind = (1.35, 1.5), (1, 0), 1.5 * (0.5 if code == "uk" else 0.6)
        windy = [(1.35, 1.5, lesser_wind), (1.35, 1.5 * m.get("psi0", 0.7), 1.5), (1, 0, 1.5)]
    still = [[full if each else light for each in row] for row in loads.PATTERNS.values()]
    return [(*row, None) for row in still] + [(*[(G, Q)] * 3, W) for G, Q, W in windy]


def ratio_to_bs5628(m, top, moment, own, wind_moment):
    """The ratio of vertical load, or infinity where there is no resistance."""
    t, N = m["t"], top + own
    wall, out = Inputs(m | {"member": "wall", "reinforced": False}), {}
    if not reference.within_slenderness(wall, out):
        return inf
    ratio = max(1000 * abs(moment) / top / t, 0.05)
    beta = reference.reduction_factor(m.get("beta_method"), out["slenderness"], ratio) or 0
    if wind_moment is not None:
        ea = max(out["slenderness"] ** 2 / 2400 - 0.015, 0)
        em = max(ratio, 0.6 * ratio + ea + min(1000 * wind_moment / N / t, 1 / 6))
        beta = min(beta, 1.1 * (1 - 2 * em))
    fk = loads.compressive_strength(m) * min(0.7 + 1.5 * m["length"] * t / 1000, 1)
    return N / (beta * t * fk / loads.partial_factor(m)) if beta > 0 else inf


def ratio_to_ec6(m, uk, top, moment, own, wind_moment):
    """The ratio of vertical load, or infinity where there is no resistance."""
    m, middle = ec6.inputs(m, uk), top + own / 2
    if m.get("support") == "enhanced" and not le(2 * m["t"] / 3, ec6.lone_bearing(m)):
        m["support"] = "simple"
    from_wind = min(wind_moment or 0, middle * m["t"] / 6000)
    levels = {
        "top": (top, moment),
        "mid": (middle, abs(moment) / 2 + from_wind),
        "bottom": (top + own, 0),
    }
    return ec6.check_levels(m, uk, ec6.eccentricity(top, moment), levels).get("utilisation", inf)


def external_wall(member, code):
    m = Inputs(member)
    refuse_if(m["top"] == "free" or m["support"] == "none", "the top is not held")
    refuse_if(code == "bs5628" and le(1000 * m["length"], 4 * m["t"]), "it is a column")
    dead = m["Gk"] + m.get("Gk_floor", 0) + m.get("Gk_floor2", 0)
    wind, M_par, gamma_f = panel_in_wind(member | {"Gk": dead}, code)
    gathered = max(((s + x) / s for s, x, _ in strips(m)), default=1)
    if strips(m):
        narrowest = min(s for s, _, _ in strips(m))
        m = Inputs({k: v for k, v in m.items() if k != "end_support"} | {"length": narrowest})
    near, far = loads.floor_arms(m)
    ratios = [wind["utilisation"]]
    for above, one, two, gamma_W in combinations(m, code):
        W1, W2 = loads.factored(m, "_floor", one), loads.factored(m, "_floor2", two)
        actions = (
            gathered * (loads.factored(m, "", above) + W1 + W2),
            gathered * (W1 * near - W2 * far) / 1000,
            gathered * above[0] * loads.weight_down_to(m, m["h"]),
            gamma_W and wind["utilisation"] * M_par * gamma_W / gamma_f,
        )
        if code == "bs5628":
            ratios.append(ratio_to_bs5628(m, *actions))
        else:
            ratios.append(ratio_to_ec6(m, code == "uk", *actions))
    if max(ratios) == inf:
        return [{"verdict": "fail"}]
    passed = wind["verdict"] == "pass" and le(max(ratios), 1)
    return [{"Wk_max": wind["Wk_max"], "utilisation": max(ratios), "verdict": verdict(passed)}]


def column(member, code):
    """Checks a column as a wall about each axis in turn, by its loads per metre of that wall."""
    m, uk = Inputs(member), code == "uk"
    b, t, N, My = m["b"], m["t"], m["N"], m.get("My", 0)
    loads_at = {"top": N, "mid": m.get("N_mid", N), "bottom": m.get("N_bottom", N)}
    M, foot = m["M"], m.get("M_bottom", 0)
    across_t = {"top": M, "mid": m.get("M_mid", (M + foot) / 2), "bottom": foot}
    across_b = {"top": My, "mid": My / 2, "bottom": 0}
    for level, load in loads_at.items():
        ratios = (abs(across_t[level]) / t, abs(across_b[level]) / b)
        refuse_if(not le(1000 * min(ratios), 0.05 * load), "eccentric about both axes")
    of_walls = ("member", "t2", "end_support", "pier_spacing")
    plain = {name: value for name, value in m.items() if name not in of_walls}
    plain["fk"] = ec6.strength(m, uk)
    hef = ec6.effective_height(Inputs(plain), ec6.eccentricity(N, M))
    axes = ((t, b, hef, across_t), (b, t, m.get("hef_y", m.get("h", hef)), across_b))
    found = []
    for depth, width, height, moments in axes:
        wall = ec6.inputs(plain | {"t": depth, "length": width / 1000, "hef": height}, uk)
        levels = {at: (1000 * loads_at[at] / width, 1000 * moments[at] / width) for at in moments}
        found.append((ec6.check_levels(wall, uk, 0, levels), width / 1000))
    if any("utilisation" not in axis for axis, _ in found):
        return [{"verdict": "fail"}]
    usage = max(axis["utilisation"] for axis, _ in found)
    NRd = min(axis["NRd"] * width for axis, width in found)
    return [{"NRd": NRd, "utilisation": usage, "verdict": verdict(le(usage, 1))}]


def column_under_floors(member, code):
    if member["support"] == "enhanced" and not le(2 * member["t"] / 3, ec6.lone_bearing(member)):
        member = member | {"support": "simple"}
    return [
        column(member | {"N": N, "M": M, "N_mid": N + own / 2, "N_bottom": N + own}, code)[0]
        for N, M, own in loads.combinations(member, ec6.FULL, ec6.LIGHT).values()
    ]


CALCULATIONS = {
    "panel": panel,
    "external-wall": external_wall,
    "design-loads": column,
    "floor-loads": column_under_floors,
}
