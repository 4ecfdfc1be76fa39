"""Monte Carlo in NumPy, in blocks that fit the cache. Usage: sampling_numpy.py rp8|rp14 SAMPLES"""

import json
import sys

import numpy as np

BLOCK = 2500
rng = np.random.default_rng(1)
MEANS = np.array([[120], [120], [120], [120], [50], [40]])
SIGMAS = np.sqrt(np.log1p(np.array([[0.1], [0.1], [0.1], [0.1], [0.2], [0.2]]) ** 2))
MUS = np.log(MEANS) - SIGMAS**2 / 2
GUMBEL_SCALE = 350 * np.sqrt(6) / np.pi


def rp8():
    x = np.exp(MUS + SIGMAS * rng.standard_normal((6, BLOCK)))
    return x[0] + 2 * (x[1] + x[2]) + x[3] - 5 * (x[4] + x[5])


def rp14():
    x2 = rng.normal(39, 0.1, BLOCK)
    x3 = rng.gumbel(1500 - np.euler_gamma * GUMBEL_SCALE, GUMBEL_SCALE, BLOCK)
    moment = np.sqrt((x3 * rng.normal(400, 0.1, BLOCK)) ** 2 / 16 + rng.normal(250000, 35000, BLOCK) ** 2)
    return rng.uniform(70, 80, BLOCK) - 32 / np.pi * moment / (x2 * x2 * x2)


margins = {"rp8": rp8, "rp14": rp14}[sys.argv[1]]
blocks = int(sys.argv[2]) // BLOCK
print(json.dumps({"pf": sum(np.count_nonzero(margins() < 0) for _ in range(blocks)) / (blocks * BLOCK)}))
