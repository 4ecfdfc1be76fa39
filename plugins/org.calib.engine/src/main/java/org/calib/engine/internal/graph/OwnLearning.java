package org.calib.engine.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.calib.dsl.internal.builtins.BuiltinFunction;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.reliability.internal.method.Solver;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.LimitStateSystem;
import org.calib.reliability.internal.problem.ReliabilityProblem;
import org.calib.reliability.internal.problem.ShiftedMargin;
import org.calib.reliability.internal.statistics.NoStatistic;
import org.calib.reliability.internal.surrogate.Demand;
import org.calib.reliability.internal.surrogate.Emulator;
import org.calib.reliability.internal.surrogate.FailureDemand;
import org.calib.reliability.internal.surrogate.Learner;
import org.calib.reliability.internal.surrogate.MomentDemand;
import org.calib.reliability.internal.surrogate.ValueDemand;

/**
 * Learns the calls within one root, integral or statistic, each of which would else take hundreds
 * or thousands. A value that cannot be made exact enough is a {@link Fault}.
 */
final class OwnLearning {
  private static final int BUDGET = 200;
  private static final double OF_VALUE = 1e-5;
  private static final double OF_MOMENT = 0.001;
  private static final double OF_PROBABILITY = 0.014;
  private static final double OF_QUANTILE = 0.004;

  private final Node node;
  private final Learner learner;

  OwnLearning(Workers workers, Node node) {
    this.node = node;
    learner =
        new Learner(
            BUDGET,
            workers.ledger().batch(),
            new Streams(Solver.DEFAULT_SEED),
            workers.monitor().silent());
  }

  /** A root or an integral, which learns by itself where its frame has no surrogates. */
  static Tape.Step around(Graph graph, Node node, Node body, Tape.Step step) {
    if (!graph.hasCalls()
        || CallWalks.beneath(List.of(body)).stream().noneMatch(Node::isSearched)) {
      return step;
    }
    List<Callee> callees = CallWalks.calleesBeneath(List.of(body));
    return (frame, arguments, position) -> {
      Runnable run = () -> step.run(frame, arguments, position);
      if (frame.surrogates() != null) {
        run.run();
        return;
      }
      frame.use(Surrogates.own(callees));
      try {
        Optional<Fault> fault =
            new OwnLearning(graph.workers(), node).meet(new ValueDemand(run, OF_VALUE));
        fault.ifPresentOrElse(found -> frame.fail(position, found), run);
      } finally {
        frame.use(null);
      }
    };
  }

  /**
   * A statistic of a problem's margin, which the supplier computes on what has been learned so far.
   */
  double statistic(
      BuiltinFunction.Special which,
      ReliabilityProblem problem,
      DoubleSupplier value,
      List<Emulator> emulators) {
    while (true) {
      DoubleSupplier outcome = attempt(which, problem, value);
      Map<Emulator, List<double[]>> overlooked = Learner.overlooked(emulators);
      if (overlooked.isEmpty()) {
        return outcome.getAsDouble();
      } else if (!learner.beginAt(overlooked)) {
        throw fault();
      }
    }
  }

  /** A refusal is held back, since it may rest on points that are yet to be learned. */
  private DoubleSupplier attempt(
      BuiltinFunction.Special which, ReliabilityProblem problem, DoubleSupplier value) {
    try {
      double found = learned(which, problem, value);
      return () -> found;
    } catch (NoStatistic none) {
      return () -> {
        throw none;
      };
    }
  }

  private double learned(
      BuiltinFunction.Special which, ReliabilityProblem problem, DoubleSupplier value) {
    if (which == BuiltinFunction.Special.PROBABILITY) {
      require(new FailureDemand(problem, OF_PROBABILITY, 0));
    } else if (which != BuiltinFunction.Special.QUANTILE) {
      require(new MomentDemand(problem, OF_MOMENT));
    } else {
      require(new MomentDemand(problem, 10 * OF_MOMENT));
      double level = value.getAsDouble();
      require(
          new FailureDemand(
              problem.about(
                  new LimitStateSystem.Component(
                      "", () -> new ShiftedMargin(problem.system().open(), level))),
              0,
              OF_QUANTILE));
    }
    return value.getAsDouble();
  }

  private void require(Demand demand) {
    meet(demand)
        .ifPresent(
            fault -> {
              throw fault;
            });
  }

  private Optional<Fault> meet(Demand demand) {
    if (learner.begin(List.of(demand)) && learner.failures().isEmpty()) {
      learner.meet(List.of(demand));
    }
    return learner.failures().isEmpty() && learner.isConfirmed()
        ? Optional.empty()
        : Optional.of(fault());
  }

  private Fault fault() {
    return !learner.failures().isEmpty()
        ? new Fault(Code.CALL_FAILED, node.span(), learner.failures().get(0).reason())
        : new Fault(
            Code.SURROGATE_UNSURE,
            node.span(),
            "After "
                + learner.calls()
                + " calls of the program, this is still not known closely enough. The output"
                + " may jump or scatter: narrow the range, or have the program print more digits.");
  }
}
