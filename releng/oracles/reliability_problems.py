"""Prints further problems for reliability-problems.tsv, with their pf from SciPy."""
from math import sqrt, inf
from scipy import stats, integrate

Phi, phi = stats.norm.cdf, stats.norm.pdf


def over_normal(conditional, points=()):
    return integrate.quad(lambda t: phi(t) * conditional(t), -12, 12, points=list(points) + [-6, -3, 0, 3, 6],
                          epsabs=0, epsrel=1e-9, limit=500)[0]


PROBLEMS = [
    ("four far regions", "2", "12.5 - abs(x1*x2)", over_normal(lambda t: 2 * Phi(-12.5 / abs(t)))),
    ("product near zero", "normal(mean = 78064, std = 11710); normal(mean = 0.0104, std = 0.00156)", "x1*x2 - 146.14",
     over_normal(lambda t: Phi((146.14 / (78064 + 11710 * t) - 0.0104) / 0.00156) if 78064 + 11710 * t > 0
                 else Phi(-(146.14 / (78064 + 11710 * t) - 0.0104) / 0.00156), [-78064 / 11710])),
    ("jump", "normal(mean = 10, std = 0.5); normal(mean = 0, std = 1); normal(mean = 4, std = 1)",
     "(if x3 <= 5 then x1 - x2 - x3 else x3 - x2)",
     over_normal(lambda t: Phi((t - 6) / sqrt(1.25)) if t <= 1 else Phi(-4 - t), [1])),
    ("parabola and plane", "2", "min(8 - x1^2 - x2, 6 - x1/5 - x2)",
     over_normal(lambda t: Phi(-min(8 - t * t, 6 - t / 5)))),
    ("bumpy", "2", "min(2 - x2 + exp(-0.1*x1^2) + (0.2*x1)^4, 4.5 - x1*x2)",
     over_normal(lambda t: Phi(-min(2 + 2.718281828459045 ** (-0.1 * t * t) + (0.2 * t) ** 4, 4.5 / t if t > 0 else inf))
                 + (Phi(4.5 / t) if t < 0 else 0))),
    ("a decoy slope", "2", "min(0.07*(7 - x1), 50*(5.2 + x2))", Phi(-7) + Phi(-5.2) - Phi(-7) * Phi(-5.2)),
    ("five in parallel", "5", "max(2 - x1, 2 - x2, 2 - x3, 2 - x4, 2 - x5)", Phi(-2) ** 5),
    ("a step with no slope", "3", "(if x1 + x2 + x3 > 9 then -1 else 1)", Phi(-9 / sqrt(3))),
    ("an island", "2", "(x1 - 4)^2 + (x2 - 3)^2 - 0.5", stats.ncx2.cdf(0.5, 2, 25)),
    ("a thin slab", "2", "abs(x1 + x2 - 6) - 0.05", Phi(-5.95 / sqrt(2)) - Phi(-6.05 / sqrt(2))),
    ("heavy tails", "student(dof = 3); student(dof = 3)", "400 - max(x1, x2)", 1 - (1 - stats.t.sf(400, 3)) ** 2),
    ("corner of a box", "; ".join(["uniform(lower = 0, upper = 1)"] * 6), "x1 + x2 + x3 + x4 + x5 + x6 - 0.2", 0.2 ** 6 / 720),
]
for name, variables, margin, pf in PROBLEMS:
    print(name, "%.7g" % pf, variables, margin, sep="\t")
