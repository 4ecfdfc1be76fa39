"""The situations of examples/eurocode.calib, and the search for its factors, for both peers."""

import json
import time

import numpy as np
from scipy.optimize import least_squares

TARGET = 3.8
# θR mean, θR CoV, R CoV, Rk (None: the 5 % fractile), γM, G CoV, Gk, least aQ, greatest aQ, weight
MEMBERS = [
    (1.15, 0.05, 0.05, 0.83, 1.00, 0.025, 1.00, 0.3, 0.8, 0.17),
    (0.97, 0.14, 0.10, None, 1.50, 0.05, 0.98, 0.1, 0.7, 0.12),
    (1.03, 0.07, 0.045, None, 1.15, 0.05, 0.98, 0.1, 0.7, 0.40),
    (1.00, 0.10, 0.15, None, 1.25, 0.10, 0.95, 0.2, 0.8, 0.035),
    (1.00, 0.10, 0.20, None, 1.30, 0.10, 0.95, 0.2, 0.8, 0.017),
    (1.16, 0.18, 0.16, None, 1.50, 0.07, 1.00, 0.1, 0.7, 0.12),
    (1.27, 0.15, 0.05, 0.85, 1.10, 0.04, 1.00, 0.3, 0.8, 0.017),
    (1.00, 0.20, 0.12, None, 1.50, 0.05, 1.00, 0.1, 0.5, 0.06),
    (1.00, 0.15, 0.15, None, 1.40, 0.05, 1.00, 0.1, 0.5, 0.06),
]
# θQ mean, θQ CoV, Q CoV, Qk, weight
LOADS = [(0.97, 0.26, 0.14, 1.0834081, 0.4), (0.81, 0.26, 0.20, 0.8207775, 0.1), (1.00, 0.10, 0.26, 1.35, 0.5)]


def log_moments(mean, cov):
    """μ and σ of the logarithm of a lognormal variable."""
    variance = np.log1p(cov**2)
    return np.log(mean) - variance / 2, np.sqrt(variance)


def situations():
    """One array of 810 values for each parameter."""
    rows = []
    for model_mean, model_cov, r_cov, rk, gamma_m, g_cov, gk, low, high, member_weight in MEMBERS:
        mu, sigma = log_moments(1, r_cov)
        strength = (rk or np.exp(mu - 1.6448536269514722 * sigma)) / gamma_m
        for load_mean, load_cov, q_cov, qk, load_weight in LOADS:
            rows += [
                dict(model_mean=model_mean, model_cov=model_cov, r_cov=r_cov, strength=strength, g_cov=g_cov, gk=gk,
                     load_mean=load_mean, load_cov=load_cov, q_cov=q_cov, qk=qk, ag=ag, aq=aq,
                     weight=member_weight * load_weight)
                for ag in (0.6, 0.8, 1.0)
                for aq in np.linspace(low, high, 10)
            ]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def calibrate(s, betas_of):
    """Prints the factors that bring betas_of(z) nearest the target, and the effort."""

    passes = 0

    def residuals(factors):
        nonlocal passes
        passes += 1
        gamma_g, gamma_q = factors
        effect = (1 - s["aq"]) * gamma_g * (s["ag"] * s["gk"] + 1 - s["ag"]) + s["aq"] * gamma_q * s["qk"]
        return np.sqrt(s["weight"]) * (betas_of(effect / s["strength"]) - TARGET)

    start = time.perf_counter()
    best = least_squares(residuals, [1.35, 1.5], bounds=([1, 1], [2, 3]), diff_step=1e-3, ftol=1e-7)
    print(json.dumps({"factors": list(best.x), "passes": passes, "seconds": time.perf_counter() - start}))
