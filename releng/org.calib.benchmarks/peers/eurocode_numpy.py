"""The Eurocode calibration in NumPy: HL-RF on all situations at once, with hand-written gradients and warm starts."""

import numpy as np
from scipy.special import log_ndtr

from eurocode import calibrate, log_moments, situations

s = situations()
mu_model, sigma_model = log_moments(s["model_mean"], s["model_cov"])
mu_r, sigma_r = log_moments(1, s["r_cov"])
mu_e, sigma_e = log_moments(1, 0.1)
mu_load, sigma_load = log_moments(s["load_mean"], s["load_cov"])
scale = s["q_cov"] * np.sqrt(6) / np.pi
location = 1 - np.euler_gamma * scale
share_g, share_p = (1 - s["aq"]) * s["ag"], (1 - s["aq"]) * (1 - s["ag"])
u = np.zeros((7, len(scale)))


def betas_of(z):
    for _ in range(100):
        resistance = z * np.exp(mu_model + sigma_model * u[0] + mu_r + sigma_r * u[1])
        theta = np.exp(mu_e + sigma_e * u[2])
        share_q = s["aq"] * np.exp(mu_load + sigma_load * u[5])
        log_p = log_ndtr(u[6])
        q = location - scale * np.log(-log_p)
        q_slope = -scale * np.exp(-u[6] ** 2 / 2 - log_p) / (np.sqrt(2 * np.pi) * log_p)
        load = theta * (share_g * (1 + s["g_cov"] * u[3]) + share_p * (1 + 0.1 * u[4]) + share_q * q)
        gradient = np.array([
            resistance * sigma_model, resistance * sigma_r, -load * sigma_e, -theta * share_g * s["g_cov"],
            -theta * share_p * 0.1, -theta * share_q * q * sigma_load, -theta * share_q * q_slope,
        ])
        slope = np.linalg.norm(gradient, axis=0)
        beta = (resistance - load - (gradient * u).sum(axis=0)) / slope
        step = -beta * gradient / slope - u
        u[:] += step
        if np.abs(step).max() < 1e-6:
            return beta
    raise ArithmeticError("FORM did not converge")


calibrate(s, betas_of)
