"""Monte Carlo on RP8 in OpenTURNS, with a symbolic function and large blocks. Usage: sampling_openturns.py SAMPLES"""

import json
import sys

import openturns as ot

BLOCK = 100_000
joint = ot.ComposedDistribution(
    [ot.LogNormalMuSigma(mean, std).getDistribution() for mean, std in [(120, 12)] * 4 + [(50, 10), (40, 8)]]
)
margin = ot.SymbolicFunction([f"x{i}" for i in range(1, 7)], ["x1 + 2 * x2 + 2 * x3 + x4 - 5 * x5 - 5 * x6"])
event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(joint)), ot.Less(), 0)
sampler = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
sampler.setBlockSize(BLOCK)
sampler.setMaximumOuterSampling(int(sys.argv[1]) // BLOCK)
sampler.setMaximumCoefficientOfVariation(0)
sampler.run()
print(json.dumps({"pf": sampler.getResult().getProbabilityEstimate()}))
