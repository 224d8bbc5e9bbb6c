"""The short chain written straight in NumPy, with flags for words and no check of its inputs."""

import numpy as np

RATIOS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
ALPHAS = [1.00, 0.88, 0.77, 0.65, 0.53, 0.42, 0.30]


def run(members):
    b, t, hef, load, moment, fk = (members[name] for name in ("b", "t", "hef", "N", "M", "fk"))
    slenderness = hef * 1000 / t
    slender = slenderness > 12
    extra = np.where(slender, load * hef**2 / (2 * t), 0.0)
    ex = (moment + extra) * 1000 / load
    resistance = np.where(ex <= 0.5 * t, fk * b * (t - 2 * ex) / 2300, np.nan)
    return {
        "slenderness": slenderness,
        "classification": slender,
        "within_limit": slenderness <= 27,
        "Ma": extra,
        "ex": ex,
        "Nd": resistance,
        "alpha": np.interp(load * 1000 / (fk * b * t), RATIOS, ALPHAS),
        "requirement": ~(load <= resistance),
    }
