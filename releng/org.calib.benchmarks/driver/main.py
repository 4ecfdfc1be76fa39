"""The comparisons of releng/benchmark."""

import json
import math
import re
import sys
from dataclasses import replace
from functools import partial

from calls import calls
from editor import editor
from measure import MODULE, ROOT, WORK, agree, calib, cost, fastest, java, medians, peer, ratio, release, report_of, row, run

EUROCODE = ROOT / "examples/eurocode.calib"
PACKAGE = "org.calib.benchmarks.internal."


def variant(name, *changes):
    """The Eurocode example without its expectations, and with some of its text replaced."""
    text = EUROCODE.read_text(encoding="utf-8").split("\nexpect")[0]
    for old, new in changes:
        text, count = re.subn(old, new, text)
        assert count == 1, old
    model = WORK / f"{name}.calib"
    model.write_text(text, encoding="utf-8")
    return model


def factors_of(model):
    factors = report_of(model)["proposal"]["factors"]
    return factors["γG"], factors["γQ"]


def eurocode():
    # Release 0.1.0 has no plots.
    plain = variant("plain", ("  plot .*", ""))
    first = release()
    ours, released, numpy, openturns = medians(
        3,
        lambda: calib("run", plain, "--out", WORK),
        lambda: run(first, "run", plain, "--out", WORK / "released"),
        lambda: peer("eurocode_numpy.py"),
        lambda: peer("eurocode_openturns.py"),
    )
    warm = java(PACKAGE + "WarmRuns", plain, 200)
    for theirs in numpy, openturns:
        for own, other in zip(factors_of(plain), theirs.json()["factors"]):
            agree("a factor", own, other, 1e-3)
    cost("Calib, with its reports", ours)
    cost("release 0.1.0", released)
    row("Calib, warm and without reports", f"{warm.json()['seconds']:.3f} s", f"{warm.megabytes:.0f} MB")
    cost("OpenTURNS", openturns)
    cost("NumPy", numpy)
    row("NumPy, without its start", f"{numpy.json()['seconds']:.3f} s")
    ratio("OpenTURNS / Calib", openturns.seconds / ours.seconds, least=50)
    ratio("Calib / release 0.1.0", ours.seconds / released.seconds, most=1)
    ratio("warm Calib / NumPy without its start", warm.json()["seconds"] / numpy.json()["seconds"], most=2)
    ratio("MB of warm Calib", warm.megabytes, most=300)


def exact():
    by_auto = variant("auto", ("target 3.8", "target 3.8  method auto"))
    # The greatest of 50 such annual loads is the example's own load.
    annual = "Q ~ gumbel(mean = 1 - Q_cov * sqrt(6) / pi * ln(50), std = Q_cov) every 1[year]"
    in_time = variant("life", ("target 3.8", "target 3.8  during 50[years]"), ("Q ~ gumbel.*", annual))
    form, auto, life = medians(3, *(partial(calib, "run", model, "--out", WORK) for model in (EUROCODE, by_auto, in_time)))
    truth = peer("eurocode_exact.py").json()["factors"]
    row("γG and γQ by quadrature", "{:.4f} {:.4f}".format(*truth))
    cost("FORM", form)
    for label, model, measured, most in ("auto", by_auto, auto, 4), ("annual loads over 50 years", in_time, life, 10):
        for own, other in zip(factors_of(model), truth):
            agree(f"a factor by {label}", own, other, 3e-3)
        cost(label, measured)
        row("its γG and γQ", "{:.4f} {:.4f}".format(*factors_of(model)))
        ratio("against FORM", measured.seconds / form.seconds, most=most)


def sampled(problem, samples, threads, options=""):
    """A run whose output is the task's result, as a peer's is."""
    model = MODULE / "models" / f"{problem}.calib"
    measured = calib("run", model, "--set", f"n={samples}", "--out", WORK, "--threads", threads, CALIB_JAVA_OPTS=options)
    return replace(measured, output=json.dumps(report_of(model)["sampled"]))


def speed(label, measured, samples):
    row(label, f"{samples / measured.seconds / 1e6:.1f} M/s", f"{measured.megabytes:.0f} MB")
    return samples / measured.seconds


def peer_speed(label, measured, samples, pf):
    agree(f"pf against {label}", pf, measured.json()["pf"], 5 * math.sqrt(pf / samples))
    return speed(label, measured, samples)


def sampling():
    billion, by_numpy, by_openturns = 10**9, 2 * 10**8, 2 * 10**7
    two, narrow, numpy, openturns = fastest(
        3,
        lambda: sampled("rp8", billion, 2),
        lambda: sampled("rp8", billion, 2, "-XX:UseAVX=2"),
        lambda: peer("sampling_numpy.py", "rp8", by_numpy),
        lambda: peer("sampling_openturns.py", by_openturns),
    )
    pf = two.json()["pf"]
    agree("pf with and without AVX-512", pf, narrow.json()["pf"], 0)
    numpy, openturns = peer_speed("RP8, NumPy", numpy, by_numpy, pf), peer_speed("RP8, OpenTURNS", openturns, by_openturns, pf)
    for label, measured in ("RP8, Calib", two), ("RP8, Calib with AVX2 only", narrow):
        ours = speed(label, measured, billion)
        ratio("Calib / NumPy", ours / numpy, least=8)
        ratio("Calib / OpenTURNS", ours / openturns, least=40)
    row("RP8, Calib with a tenth of the samples", "", f"{sampled('rp8', billion // 10, 2).megabytes:.0f} MB")
    two, numpy = fastest(3, lambda: sampled("rp14", billion, 2), lambda: peer("sampling_numpy.py", "rp14", by_numpy))
    ours = speed("RP14, Calib", two, billion)
    ratio("Calib / NumPy", ours / peer_speed("RP14, NumPy", numpy, by_numpy, two.json()["pf"]), least=3)


def threads():
    # So many that the start, which one thread does, is a small share.
    samples = 4 * 10**9
    two, one = fastest(3, lambda: sampled("rp8", samples, 2), lambda: sampled("rp8", samples, 1))
    agree("pf on one thread and on two", two.json()["pf"], one.json()["pf"], 0)
    ratio("two threads / one", speed("RP8", two, samples) / speed("RP8 on one thread", one, samples), least=1.8)


def check():
    model = ROOT / "releng/compatibility/0.1.0/examples/steel-beams.calib"
    archive = WORK / "bare.jsa"
    java(PACKAGE + "BareParser", model, options=[f"-XX:ArchiveClassesAtExit={archive}"])
    shared = f"-XX:SharedArchiveFile={archive}"
    first = release()
    ours, released, bare, tuned = medians(
        41,
        lambda: calib("check", model),
        lambda: run(first, "check", model),
        lambda: java(PACKAGE + "BareParser", model, options=[shared]),
        lambda: java(PACKAGE + "BareParser", model, options=[shared, "-XX:TieredStopAtLevel=1"]),
    )
    cost("calib check", ours)
    cost("release 0.1.0", released)
    cost("a bare Xtext parser", bare)
    cost("the same, with only Java's quick compiler", tuned)
    ratio("Calib / release 0.1.0", ours.seconds / released.seconds, most=1)
    ratio("Calib / the bare parser", ours.seconds / bare.seconds, most=1.25)


def scaling():
    earlier = None
    for count, runs in (10, 200), (100, 20), (1000, 4):
        model = variant(f"eurocode-{count}", ("count 10", f"count {count}"))
        measured = java(PACKAGE + "WarmRuns", model, runs, options=["-Xmx1g"])
        seconds = measured.json()["seconds"]
        row(f"{81 * count:,} situations, warm, in a 1 GB heap", f"{seconds:.2f} s", f"{measured.megabytes:.0f} MB")
        if earlier:
            ratio("against a tenth of them", seconds / earlier, most=12)
        earlier = seconds


def loops():
    output = java("org.openjdk.jmh.Main", "-f", 1, "-wi", 3, "-w", "1s", "-i", 5, "-r", "1s", "-bm", "avgt", "-tu", "ns").output
    print(output[output.rindex("\nBenchmark ") + 1 :])


PARTS = {part.__name__: part for part in (eurocode, exact, sampling, threads, check, scaling, editor, loops, calls)}
chosen = sys.argv[1:] or list(PARTS)
if unknown := [name for name in chosen if name not in PARTS]:
    sys.exit(f"benchmark: there is no part '{unknown[0]}'. There are: {', '.join(PARTS)}.")
for name in chosen:
    print(name, flush=True)
    PARTS[name]()
