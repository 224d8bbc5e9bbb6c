"""A model-written second calculation of BS 5628's design-loads, which shares no code with the engine.

`calculate` takes and returns values in the pack's declared units. Inside, sections use N and mm.
"""

from functools import partial
from itertools import pairwise
from math import inf, isclose, pi, sqrt

STRAIN, MODULUS = 0.0035, 200e3
FAR = 1e6  # a neutral axis this many depths away stands for uniform strain
ALPHA = {0: 1.0, 0.1: 0.88, 0.2: 0.77, 0.3: 0.65, 0.4: 0.53, 0.5: 0.42, 0.6: 0.30}
PIERS = {6: (1, 1.4, 2), 10: (1, 1.2, 1.4), 20: (1, 1, 1)}
GAMMA_M = {"special": {"I": 2.5, "II": 2.8}, "normal": {"I": 3.1, "II": 3.5}}
BETA = {  # by eccentricity ratio, then by the slenderness in BETA_ROWS
    0.05: (1.00, 0.97, 0.93, 0.89, 0.83, 0.77, 0.70, 0.62, 0.53, 0.45, 0.40),
    0.1: (0.88, 0.88, 0.87, 0.83, 0.77, 0.70, 0.64, 0.56, 0.47, 0.38, 0.33),
    0.2: (0.66, 0.66, 0.66, 0.66, 0.64, 0.57, 0.51, 0.43, 0.34, None, None),
    0.3: (0.44, 0.44, 0.44, 0.44, 0.44, 0.44, 0.37, 0.30, None, None, None),
}
BETA_ROWS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 27)
UNIT_STRENGTHS = (5, 10, 15, 20, 30, 40, 50, 75, 100, 125, 150)
FK = {
    ("i", "M12"): (2.5, 4.0, 5.3, 6.4, 8.3, 10.0, 11.6, 15.2, 18.3, 21.2, 23.9),
    ("ii", "M6"): (2.5, 3.8, 4.8, 5.6, 7.1, 8.4, 9.5, 12.0, 14.2, 16.1, 17.9),
    ("iii", "M4"): (2.5, 3.4, 4.3, 5.0, 6.3, 7.4, 8.4, 10.5, 12.3, 14.0, 15.4),
    ("iv", "M2"): (2.2, 2.8, 3.6, 4.1, 5.1, 6.1, 7.1, 9.0, 10.5, 11.6, 12.7),
}
WALL_BARS = [pi * d * d / 4 * 1000 / s for d in (10, 12, 16, 20, 25) for s in range(100, 501, 50)]


class Refused(Exception):
    """The member is out of scope, or lacks an input that it needs."""


class Inputs(dict):
    def __missing__(self, name):
        raise Refused(f"{name} is needed")


def refuse_if(condition, reason):
    if condition:
        raise Refused(reason)


def le(a, b):
    return a <= b or isclose(a, b, rel_tol=1e-9)


def interpolate(xs, ys, x):
    """Linear, held at the edges; None where a blank cell is needed."""
    if le(x, xs[0]):
        return ys[0]
    for (x0, y0), (x1, y1) in pairwise(zip(xs, ys, strict=True)):
        if le(x, x1):
            if le(x1, x):
                return y1
            return None if None in (y0, y1) else y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return ys[-1]


def bisect(holds, lo, hi):
    """The point at which `holds` turns true, taken from its true side."""
    for _ in range(100):
        if hi - lo <= 1e-13 * hi:
            break
        mid = (lo + hi) / 2
        lo, hi = (lo, mid) if holds(mid) else (mid, hi)
    return hi


def cubic_roots(f, lo, hi):
    """Every root of a cubic (or less) in a range, along with its turning points and ends."""
    h = (hi - lo) / 3
    y0, y1, y2, y3 = (f(lo + i * h) for i in range(4))
    d1, d2, d3 = y1 - y0, y2 - 2 * y1 + y0, y3 - 3 * y2 + 3 * y1 - y0
    a, b, c = d3 / 2, d2 - d3, d1 - d2 / 2 + d3 / 3  # the slope, in steps of h
    q = -(b + (1 if b >= 0 else -1) * sqrt(max(b * b - 4 * a * c, 0))) / 2
    turns = [n / d for n, d in ((q, a), (c, q)) if d and 0 < n / d < 3]
    cuts = sorted([lo, hi, *(lo + s * h for s in turns)])
    spans = [(u, v, f(v)) for u, v in pairwise(cuts) if f(u) * f(v) < 0]
    return cuts + [bisect(lambda x, end=end: f(x) * end >= 0, u, v) for u, v, end in spans]


class Section:
    """A rectangle under axial force N. Each layer of bars has an arm from mid-depth to face 1."""

    def __init__(self, b, t, fd, fs, arms, N, method):
        self.b, self.t, self.fd, self.fs, self.arms, self.N = b, t, fd, fs, arms, N
        self.simplified, self.bending = method == "simplified", method == "bending"
        self.d1 = t / 2 - arms[0]

    def by_strain(self, x):
        """Bar stresses, positive in compression, for a neutral axis at depth x."""
        elastic = (MODULUS * STRAIN * (x - self.t / 2 + arm) / x for arm in self.arms)
        return [max(-self.fs, min(0.83 * self.fs, stress)) for stress in elastic]

    def by_table(self, x):
        """Bar stresses of the simplified equations. From t to 2 t, x stands for dc = t."""
        t, far = self.t, self.t / 2 - self.arms[1]
        tension = min(max((far - x) / (far - t / 2), 0), 1)
        return [0.83 * self.fs, (0.83 * max(x / t - 1, 0) - tension) * self.fs]

    def forces(self, law, areas, x):
        dc = min(x, self.t)
        force = self.fd * self.b * dc
        moment = force * (self.t - dc) / 2
        steel = list(zip(areas, law(x), self.arms, strict=True))
        return force + sum(a * s for a, s, _ in steel), moment + sum(a * s * z for a, s, z in steel)

    def resist(self, areas):
        """(Md, dc), or None above the squash load."""
        law, lo, hi = self.by_strain, 0, FAR * self.t
        if self.simplified and le(self.forces(self.by_table, areas, 2 * self.d1)[0], self.N):
            law, lo, hi = self.by_table, 2 * self.d1, 2 * self.t
        if not le(self.N, self.forces(law, areas, hi)[0]):
            return None
        x = bisect(lambda x: self.forces(law, areas, x)[0] >= self.N, lo, hi)
        moment = self.forces(law, areas, x)[1]
        return min(moment, self.flexure(areas[0]) if self.bending else inf), min(x, self.t)

    def flexure(self, area):
        d = self.d1
        block = self.fd * self.b * d
        pull = min(area * self.fs, block)  # held at the parabola's peak
        return min(pull * d * min(1 - 0.5 * pull / block, 0.95), 0.4 * block * d)

    def carries(self, moment, area):
        found = self.resist([area] * len(self.arms))
        return found is not None and le(moment, found[0])

    def demand(self, law, moment, x):
        """For force and for moment: what the steel must add, and what each mm² of it adds."""
        n, m = self.forces(law, [0] * len(self.arms), x)
        stresses = law(x)
        turning = sum(s * z for s, z in zip(stresses, self.arms, strict=True))
        return (self.N - n, sum(stresses)), (moment - m, turning)

    def mismatch(self, law, moment, x):
        """Zero where one area satisfies both equations. Between kinks it is at most cubic in x."""
        (n, dn), (m, dm) = self.demand(law, moment, x)
        return (n * dm - m * dn) * (x if law == self.by_strain else 1)

    def critical_areas(self, moment):
        """Every area at which Md can cross the moment, step, or begin to exist."""
        t, yields = self.t, self.fs / (MODULUS * STRAIN)
        ratios = [r for r in (1 + yields, 1 - 0.83 * yields) if r > 0]
        depths = [(t / 2 - arm) / r for arm in self.arms for r in ratios]
        laws = [(self.by_strain, [t / FAR, t, t * FAR, *depths])]
        if self.simplified:
            laws.append((self.by_table, [2 * self.d1, t / 2, t / 2 - self.arms[1], t, 2 * t]))
        for law, kinks in laws:
            for lo, hi in pairwise(sorted(set(kinks))):
                for x in cubic_roots(partial(self.mismatch, law, moment), lo, hi):
                    yield from (need / rate for need, rate in self.demand(law, moment, x) if rate)

    def least_area(self, moment):
        """Try each critical area and each gap between two, so that no passing window is missed."""
        passes, top = partial(self.carries, moment), self.b * self.t / 2
        if passes(0):
            return 0.0
        marks = sorted({0, top, *(a for a in self.critical_areas(moment) if 0 < a < top)})
        for lo, hi in pairwise(marks):
            for area in ((lo + hi) / 2, hi):
                if passes(area):
                    return bisect(passes, lo, area)
        return None


def top_support(m):
    if "support" in m:
        return m["support"]
    floor = m["floor"]
    if floor == "both_sides" or (floor == "concrete" and le(max(m["t"] / 2, 90), m["bearing"])):
        return "enhanced"
    if floor == "timber" and m.get("house") and m["storeys"] <= 3 and le(90, m["bearing"]):
        return "enhanced"
    tied = m["connection"] == "bs8103" and m.get("house") and m["storeys"] <= 3
    return "simple" if tied or m["connection"] == "annex_d" else "none"


def effective_height(m, support):
    if support != "enhanced":
        return m["h"] * (2 if support == "none" else 1)
    opening = 0 if m["member"] == "wall" else m.get("opening_height", m["h"])
    return 0.75 * m["h"] + 0.25 * opening


def effective_thickness(m):
    t = m["t"]
    if m.keys() & {"pier_spacing", "pier_width", "pier_thickness"}:
        ks = [interpolate((1, 2, 3), row, m["pier_thickness"] / t) for row in PIERS.values()]
        t *= interpolate(list(PIERS), ks, 1000 * m["pier_spacing"] / m["pier_width"])
    return max(2 / 3 * (t + m["t2"]), t, m["t2"]) if "t2" in m else t


def within_slenderness(m, out):
    """Find the effective dimensions. A column's hef_y is left in `m`."""
    if "hef" not in m or m.keys() & {"support", "floor"}:
        out["support"] = top_support(m)
    supports = [out.get("support")]
    span = out["hef"] = m["hef"] if "hef" in m else effective_height(m, supports[0])
    if m["member"] == "column":
        supports.append(m.get("support_y", supports[0]))
        if "hef_y" not in m:
            m["hef_y"] = m["hef"] if "hef" in m else effective_height(m, supports[1])
        out["slenderness"] = 1000 * max(span / m["t"], m["hef_y"] / m["b"])
    else:
        if not m["reinforced"] and "end_support" in m:
            enhanced, simple = (2, 2.5) if m.get("free_edge") else (0.75, 1)
            out["lef"] = m["length"] * (enhanced if m["end_support"] == "enhanced" else simple)
        out["tef"] = effective_thickness(m)
        out["slenderness"] = 1000 * min(span, out.get("lef", inf)) / out["tef"]
    if m["reinforced"] and m.get("cantilever", "none" in supports):
        return le(out["slenderness"], 18)
    thin = m["member"] == "wall" and not le(90, m["t"]) and m["storeys"] > 2
    return le(out["slenderness"], 20 if thin else 27)


def brick_strength(m):
    rows = [row for names, row in FK.items() if m["mortar"] in names]
    refuse_if(not (rows and le(5, m["unit_strength"]) and le(m["unit_strength"], 150)), "no fk")
    return interpolate(UNIT_STRENGTHS, rows[0], m["unit_strength"])


def reduction_factor(method, slenderness, ratio):
    if method == "formula":
        worst = max(ratio, 0.6 * ratio + max(slenderness**2 / 2400 - 0.015, 0))
        return None if le(0.5, worst) else 1.1 * (1 - 2 * worst)
    columns = [interpolate(BETA_ROWS, column, slenderness) for column in BETA.values()]
    return interpolate(list(BETA), columns, ratio) if le(ratio, 0.3) else None


def check_unreinforced(m, out, N, Mx, My):
    b, t = m["b"], m["t"]
    out["reinforcement"] = "none"
    ex, ey = (moment / N if N else inf if moment else 0 for moment in (Mx, My))
    if N:
        out["ex"] = ex
    refuse_if(not le(min(ex / t, ey / b), 0.05), "eccentric about both axes")
    fk = m["fk"] if "fk" in m else brick_strength(m)
    if "gamma_m" not in m and m.keys() & {"control", "unit_category"}:
        m["gamma_m"] = GAMMA_M[m["control"]][m["unit_category"]]
    area = t / 1000 * (b / 1000 if m["member"] == "column" else m.get("length", inf))
    fk *= min(0.7 + 1.5 * area, 1) * (1.15 if m.get("narrow_brick") else 1)
    beta = reduction_factor(m.get("beta_method"), out["slenderness"], max(ex / t, ey / b, 0.05))
    if beta is None:
        return False
    out.update(beta=beta, NR=beta * b * t * fk / m.get("gamma_m", 3.5) / 1e3)
    return le(m["N"], out["NR"])


def design_moment(m, out, N, Mx, My):
    """The one moment to design for, with the breadth and depth that it acts on."""
    b, t, slender = m["b"], m["t"], not le(out["slenderness"], 12)
    out["classification"] = "slender" if slender else "short"
    hx, hy = 1000 * out["hef"], 1000 * m["hef_y"] if m["member"] == "column" else 0
    on_y = My > 0 or not le(hy / b, hx / t)
    on_x = Mx > 0 or not le(hx / t, hy / b) or not on_y
    Ma, Ma_y = slender * on_x * N * hx**2 / (2000 * t), slender * on_y * N * hy**2 / (2000 * b)
    out.update({"Ma": Ma / 1e6} | ({"Ma_y": Ma_y / 1e6} if m["member"] == "column" else {}))
    Mx, My, alpha = Mx + Ma, My + Ma_y, 0
    if Mx > 0 and My > 0 and m.get("biaxial", True):
        even = all(m.get(a) == m.get(z, m.get(a)) for a, z in (("As1", "As2"), ("d1", "d2")))
        refuse_if(not even, "biaxial bending needs symmetrical steel")
        alpha = out["alpha"] = interpolate(list(ALPHA), list(ALPHA.values()), N / (m["fk"] * b * t))
    refuse_if(Mx > 0 and My > 0 and slender and not alpha, "a slender column must be biaxial")
    if le(My / b, Mx / t):
        return Mx + alpha * t / b * My, b, t
    return My + alpha * b / t * Mx, t, b


def check_reinforced(m, out, N, Mx, My):
    moment, b, t = design_moment(m, out, N, Mx, My)
    fd, wall = m["fk"] / m.get("gamma_mm", 2.3), m["member"] == "wall"
    out["M_design"] = moment / 1e6
    if N:
        out["ex"] = moment / N
    if N and le(out["ex"], t / 2):
        out["Nd"] = max(fd * b * (t - 2 * out["ex"]), 0) / 1e3
        if le(m["N"], out["Nd"]):
            out["reinforcement"] = "minimum"
            return True
    out["reinforcement"] = "bending" if wall and "Nd" not in out else "designed"
    if wall:
        arms, method, bars = [t / 2 - m.get("d", t / 2)], out["reinforcement"], WALL_BARS
        refuse_if(abs(arms[0]) >= t / 2, "the bars lie outside the wall")
        areas = [m["As"]] if "As" in m else None
    else:
        arms, method = [t / 2 - m["d1"], m.get("d2", m["d1"]) - t / 2], m.get("method")
        refuse_if(not -t / 2 < arms[1] < 0 < arms[0] < t / 2, "bars lie outside their half")
        areas = [m["As1"], m.get("As2", m["As1"])] if m.keys() & {"As1", "As2"} else None
        counts = (2,) if "alpha" in out else (2, 3, 4)
        bars = [n * pi * d * d / 4 for n in counts for d in (12, 16, 20, 25)]
    section = Section(b, t, fd, m["fy"] / m.get("gamma_ms", 1.15), arms, N, method or "simplified")
    areas = areas or choose_steel(section, moment, bars, out)
    found = areas and section.resist(areas)
    if found:
        out.update(Md=found[0] / 1e6, dc=found[1])
    return bool(found) and le(moment, found[0])


def choose_steel(section, moment, bars, out):
    least = section.least_area(moment)
    if least is None:
        return None
    out["As_required"] = least
    for area in sorted(bars):
        if le(least, area) and section.carries(moment, area):
            out["As_provided"] = area
            return [area] * len(section.arms)
    return None


def calculate(member):
    """The verdict and every result that applies to one member."""
    m = Inputs({"reinforced": True, **member})
    if m["member"] == "wall":
        m.update(b=1000, My=0)
        refuse_if(le(1000 * m.get("length", inf), 4 * m["t"]), "enter this wall as a column")
    refuse_if(m["N"] < 0, "N is tensile")
    refuse_if("M" in m and "e" in m, "give M or e, not both")
    refuse_if(not le(m.get("opening_height", 0), m.get("h", inf)), "the opening is taller than h")
    N, My = m["N"] * 1e3, abs(m.get("My", 0)) * 1e6
    Mx = N * abs(m["e"]) if "e" in m else abs(m["M"]) * 1e6
    out = {"support_force": 0.025 * m["N"] + m.get("lateral_load", 0)}
    check = check_reinforced if m["reinforced"] else check_unreinforced
    passed = within_slenderness(m, out) and check(m, out, N, Mx, My)
    return {"verdict": "pass" if passed else "fail", **out}
