package org.calib.engine.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.reliability.internal.method.Solver;
import org.calib.reliability.internal.numerics.Streams;
import org.calib.reliability.internal.problem.Life;
import org.calib.reliability.internal.problem.LimitStateSystem;
import org.calib.reliability.internal.problem.ReliabilityProblem;
import org.calib.reliability.internal.statistics.Moments;
import org.calib.reliability.internal.statistics.NoStatistic;
import org.calib.reliability.internal.statistics.Probabilities;
import org.calib.reliability.internal.statistics.Quantiles;
import org.calib.reliability.internal.statistics.UpdatedStatistics;
import org.calib.reliability.internal.surrogate.Probe;

/**
 * The true mean, standard deviation or quantile of a random expression, or the probability that it
 * is negative.
 */
final class StatisticStep implements Tape.Step {
  private static final int MAX_REMEMBERED = 10_000;

  private final Workers workers;
  private final Node node;
  private final Kind.Statistic statistic;
  private final RandomFunction function;
  private final boolean learns;
  private final List<Callee> callees;

  /** A cache, since a calibration asks for the same statistic at every trial. */
  private final Map<List<Object>, Double> known = new ConcurrentHashMap<>();

  StatisticStep(Graph graph, Node node, Kind.Statistic statistic) {
    workers = graph.workers();
    this.node = node;
    this.statistic = statistic;
    learns = graph.hasCalls() && CallWalks.anyRandom(statistic.part().outputs());
    callees = graph.hasCalls() ? CallWalks.calleesBeneath(statistic.part().outputs()) : List.of();
    function = statistic.part().function(statistic.expression());
  }

  @Override
  public void run(Frame frame, int[] arguments, int position) {
    frame.attempt(
        position,
        () -> {
          List<Object> key =
              Arrays.stream(arguments)
                  .mapToObj(at -> Objects.<Object>requireNonNullElse(frame.lawAt(at), frame.at(at)))
                  .toList();
          Double value = known.get(key);
          if (value == null) {
            value = workers.call(() -> Probe.apart(() -> compute(frame, arguments)));
            if (known.size() < MAX_REMEMBERED) {
              known.put(key, value);
            }
          }
          frame.set(position, value, null);
        });
  }

  private double compute(Frame frame, int[] arguments) {
    Surrogates own = Surrogates.own(callees);
    RandomPart.Instance instance = statistic.part().bind(frame, arguments).using(own);
    LimitStateSystem expression = function.component("", instance, null);
    ReliabilityProblem problem =
        new ReliabilityProblem(
            instance.joint(instance.distributions()),
            expression,
            new Streams(Solver.DEFAULT_SEED),
            workers.monitor().silent());
    try {
      List<Life.Evidence> evidence =
          statistic.evidence().map(given -> given.apply(instance)).orElse(List.of());
      if (!evidence.isEmpty() && learns) {
        throw new Fault(
            Code.METHOD_NOT_APPLICABLE,
            node.span(),
            "A statistic of a program cannot take the task's evidence into account: evidence moves"
                + " it to where no surrogate has been tested. Fit a formula to the program, and use"
                + " that.");
      } else if (!evidence.isEmpty()) {
        return updated(new UpdatedStatistics(problem, evidence), frame, arguments);
      }
      DoubleSupplier value =
          () ->
              switch (statistic.which()) {
                case MEAN -> Moments.mean(problem);
                case STD -> Moments.std(problem);
                case PROBABILITY -> Probabilities.ofFailure(problem);
                default ->
                    Quantiles.of(
                        problem,
                        Fault.unlessProbability(
                            frame.finite(arguments[arguments.length - 1]), node.span()));
              };
      return learns
          ? new OwnLearning(workers, node)
              .statistic(statistic.which(), problem, value, callees.stream().map(own::of).toList())
          : value.getAsDouble();
    } catch (NoStatistic none) {
      throw new Fault(Code.UNDEFINED_VALUE, node.span(), none.reason());
    }
  }

  private double updated(UpdatedStatistics given, Frame frame, int[] arguments) {
    return switch (statistic.which()) {
      case MEAN -> given.mean();
      case STD -> given.std();
      case PROBABILITY -> given.probability();
      default ->
          given.quantile(
              Fault.unlessProbability(frame.finite(arguments[arguments.length - 1]), node.span()));
    };
  }
}
