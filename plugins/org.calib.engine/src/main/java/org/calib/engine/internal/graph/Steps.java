package org.calib.engine.internal.graph;

import org.calib.dsl.internal.builtins.BuiltinFunction;
import org.calib.dsl.internal.builtins.Operation;
import org.calib.dsl.internal.diagnostic.Code;
import org.calib.reliability.internal.distribution.DeclaredDistribution;

/** The interpreter's instructions other than scalar operations. */
final class Steps {
  private Steps() {}

  static Tape.Step of(Graph graph, Node node) {
    Kind kind = node.kind();
    if (kind instanceof Kind.Input input) {
      return (frame, arguments, at) -> frame.values()[at] = frame.input(input.slot());
    } else if (kind instanceof Kind.Known known) {
      return (frame, arguments, at) -> frame.set(at, 0, known.distribution());
    } else if (kind instanceof Kind.Select) {
      return Steps::select;
    } else if (kind instanceof Kind.Guard) {
      return (frame, arguments, at) ->
          frame.values()[at] =
              Operation.within(
                      frame.at(arguments[0]), frame.at(arguments[1]), frame.at(arguments[2]))
                  ? frame.at(arguments[0])
                  : Double.NaN;
    } else if (kind instanceof Kind.MakeDistribution make) {
      return make.function() instanceof BuiltinFunction.Special special && special.mixes()
          ? new MixtureStep(node, make)
          : new DistributionStep(node, make);
    } else if (kind instanceof Kind.Perturbed) {
      return new PerturbedStep(node);
    } else if (kind instanceof Kind.Property property) {
      return (frame, arguments, at) ->
          frame.attempt(at, () -> frame.set(at, property(node, property, frame, arguments), null));
    } else if (kind instanceof Kind.Root root) {
      return OwnLearning.around(graph, node, root.residual(), new RootStep(graph, node, root));
    } else if (kind instanceof Kind.Integral integral) {
      return OwnLearning.around(
          graph, node, integral.body(), new IntegralStep(graph, node, integral));
    } else if (kind instanceof Kind.Call call) {
      return new CallStep(node, call);
    } else if (kind instanceof Kind.MovingJumps jumps) {
      return new MovingJumpsStep(graph, jumps);
    } else if (kind instanceof Kind.Conditional conditional) {
      return new ConditionalStep(graph, conditional);
    } else if (kind instanceof Kind.Statistic statistic) {
      return new StatisticStep(graph, node, statistic);
    }
    return (frame, arguments, at) -> frame.values()[at] = Double.NaN;
  }

  private static void select(Frame frame, int[] arguments, int at) {
    double condition = frame.at(arguments[0]);
    int chosen = arguments[Double.isNaN(condition) ? 0 : condition != 0 ? 1 : 2];
    frame.set(at, frame.at(chosen), frame.lawAt(chosen));
  }

  private static double property(Node node, Kind.Property property, Frame frame, int[] arguments) {
    DeclaredDistribution distribution = frame.distribution(arguments[0]);
    double value =
        switch (property.which()) {
          case MEAN -> distribution.marginal().mean();
          case STD -> distribution.marginal().std();
          case NOMINAL -> distribution.nominal();
          default -> {
            double p = Fault.unlessProbability(frame.finite(arguments[1]), node.span());
            yield p <= 0.5
                ? distribution.marginal().quantile(p)
                : distribution.marginal().upperQuantile(1 - p);
          }
        };
    if (!Double.isFinite(value)) {
      throw new Fault(
          Code.UNDEFINED_VALUE,
          node.span(),
          "This distribution's tails are too heavy for it to have a "
              + property.which().label()
              + " value. Truncate it, or use quantile.");
    }
    return value;
  }
}
