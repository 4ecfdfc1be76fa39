"""The Eurocode calibration in OpenTURNS: one symbolic function, distributions built once, and warm starts."""

import numpy as np
import openturns as ot

from eurocode import calibrate, log_moments, situations

ot.Log.Show(ot.Log.NONE)
s = situations()
margin = ot.SymbolicFunction(
    ["z", "aG", "aQ", "tR", "R", "tE", "G", "P", "tQ", "Q"],
    ["z * tR * R - tE * ((1 - aQ) * (aG * G + (1 - aG) * P) + aQ * tQ * Q)"],
)
solver = ot.AbdoRackwitz()


def joint(i):
    return ot.ComposedDistribution([
        ot.LogNormal(*log_moments(s["model_mean"][i], s["model_cov"][i])),
        ot.LogNormal(*log_moments(1, s["r_cov"][i])),
        ot.LogNormal(*log_moments(1, 0.1)),
        ot.Normal(1, s["g_cov"][i]),
        ot.Normal(1, 0.1),
        ot.LogNormal(*log_moments(s["load_mean"][i], s["load_cov"][i])),
        ot.GumbelMuSigma(1, s["q_cov"][i]).getDistribution(),
    ])


joints = [joint(i) for i in range(len(s["aq"]))]
variables = [ot.RandomVector(each) for each in joints]
starts = [each.getMean() for each in joints]


def beta_of(i, z):
    limit = ot.ParametricFunction(margin, [0, 1, 2], [z, s["ag"][i], s["aq"][i]])
    form = ot.FORM(solver, ot.ThresholdEvent(ot.CompositeRandomVector(limit, variables[i]), ot.Less(), 0), starts[i])
    form.run()
    result = form.getResult()
    starts[i] = result.getPhysicalSpaceDesignPoint()
    return result.getGeneralisedReliabilityIndex()


calibrate(s, lambda z: np.array([beta_of(i, each) for i, each in enumerate(z)]))
