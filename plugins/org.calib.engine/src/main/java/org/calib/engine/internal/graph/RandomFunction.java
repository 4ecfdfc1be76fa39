package org.calib.engine.internal.graph;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.calib.dsl.internal.builtins.Operation;
import org.calib.reliability.internal.problem.LimitStateSystem;
import org.calib.reliability.internal.problem.Margin;
import org.calib.reliability.internal.problem.Switch;
import org.calib.reliability.internal.problem.Trend;
import org.jspecify.annotations.Nullable;

/**
 * A node as a function of random variables, with its derivatives. Each is compiled when first used.
 */
public final class RandomFunction {
  private final int size;
  private final Workers workers;
  private final Supplier<Tape> value;
  private final Supplier<Optional<ColumnTape>> columnTape;
  private final Map<List<Integer>, int[]> dependentsOf = new ConcurrentHashMap<>();
  private final Supplier<Tape> gradient;
  private final Supplier<Tape> hessian;
  private final Supplier<Switches> switches;
  private final Supplier<Tape> switchValues;
  private final Supplier<List<RandomFunction>> switchFunctions;

  RandomFunction(Graph graph, List<Node> variables, List<Node> invariants, Node output) {
    // A margin's own comparison is its surface, and no switch.
    switches =
        Suppliers.memoize(
            () ->
                Switches.random(
                    graph, output.applies(Operation.SIGNED) ? output.argument(0) : output));
    switchFunctions =
        Suppliers.memoize(
            () ->
                switches.get().nodes().stream()
                    .map(node -> new RandomFunction(graph, variables, invariants, node))
                    .toList());
    size = variables.size();
    workers = graph.workers();
    List<Node> leaves = Stream.concat(variables.stream(), invariants.stream()).toList();
    Supplier<List<Node>> slopes =
        Suppliers.memoize(() -> Derivatives.gradient(graph, output, variables));
    value = Suppliers.memoize(() -> new Tape(graph, leaves, List.of(output)));
    switchValues = Suppliers.memoize(() -> new Tape(graph, leaves, switches.get().nodes()));
    columnTape = Suppliers.memoize(() -> ColumnTape.of(value.get(), size));
    gradient =
        Suppliers.memoize(
            () ->
                new Tape(
                    graph,
                    leaves,
                    Stream.concat(Stream.of(output), slopes.get().stream()).toList()));
    hessian =
        Suppliers.memoize(
            () ->
                new Tape(
                    graph,
                    leaves,
                    slopes.get().stream()
                        .flatMap(slope -> Derivatives.gradient(graph, slope, variables).stream())
                        .toList()));
  }

  /** Makes a margin for each thread that asks. */
  public Supplier<Margin> margins(RandomPart.Instance instance) {
    return () -> new Interpreted(instance);
  }

  /** The function as a limit state, with its switches. */
  public LimitStateSystem.Component component(
      String name, RandomPart.Instance instance, LimitStateSystem.@Nullable Sides sides) {
    return new LimitStateSystem.Component(
        name,
        margins(instance),
        sides,
        () ->
            IntStream.range(0, switches.get().kinds().size())
                .mapToObj(
                    i ->
                        new Switch(
                            switches.get().kinds().get(i),
                            switchFunctions.get().get(i).margins(instance)))
                .toList());
  }

  /** Why the function has no value at a point; empty if it has one. */
  public Optional<Fault> faultAt(RandomPart.Instance instance, double[] x) {
    Frame frame = instance.frameOf(value.get());
    return Double.isNaN(frame.run(x))
        ? Optional.of(frame.blame(value.get().output(0)))
        : Optional.empty();
  }

  private final class Interpreted implements Margin {
    private final RandomPart.Instance instance;
    private @Nullable Frame valueFrame;
    private @Nullable Frame gradientFrame;
    private @Nullable Frame switchFrame;
    private double[][] scratch = {};
    private int scratchLength;

    Interpreted(RandomPart.Instance instance) {
      this.instance = instance;
    }

    @Override
    public double value(double[] x) {
      return valueFrame().run(x);
    }

    @Override
    public ToDoubleFunction<double[]> moving(List<Integer> variables) {
      Tape tape = value.get();
      Frame frame = instance.frameOf(tape);
      int[] dependents = dependentsOf.computeIfAbsent(variables, tape::dependentsOf);
      double[] last = frame.values();
      boolean[] started = {false};
      int[] resting = IntStream.range(0, size).filter(i -> !variables.contains(i)).toArray();
      return x -> {
        boolean same = started[0];
        started[0] = true;
        for (int i : resting) {
          same &= Double.compare(last[i], x[i]) == 0;
        }
        if (!same) {
          return frame.run(x);
        }
        System.arraycopy(x, 0, last, 0, size);
        tape.rerun(frame, dependents);
        return frame.output(0);
      };
    }

    @Override
    public void values(double[][] columns, int count, double[] results) {
      ColumnTape tape = columnTape.get().orElse(null);
      if (tape == null && instance.callsDirectly()) {
        List<Double> found =
            workers.map(
                "calling",
                count,
                i ->
                    instance
                        .frameOf(value.get())
                        .run(Arrays.stream(columns).mapToDouble(column -> column[i]).toArray()));
        IntStream.range(0, count).forEach(i -> results[i] = found.get(i));
      } else if (tape == null) {
        Margin.super.values(columns, count, results);
      } else if (count > 0) {
        if (scratchLength < count) {
          scratch = tape.newColumns(count);
          scratchLength = count;
        }
        tape.run(valueFrame(), columns, scratch, count, results);
      }
    }

    @Override
    public List<Trend> trends(double[] least, double[] greatest) {
      return columnTape.get().isEmpty()
          ? Margin.super.trends(least, greatest)
          : Trends.of(value.get(), valueFrame(), least, greatest);
    }

    @Override
    public double[] switches(double[] x) {
      if (switches.get().nodes().isEmpty()) {
        return new double[0];
      }
      if (switchFrame == null) {
        switchFrame = instance.frameOf(switchValues.get());
      }
      switchFrame.run(x);
      return switchFrame.outputs();
    }

    private Frame valueFrame() {
      if (valueFrame == null) {
        valueFrame = instance.frameOf(value.get());
      }
      return valueFrame;
    }

    @Override
    public double gradient(double[] x, double[] slopes) {
      if (gradientFrame == null) {
        gradientFrame = instance.frameOf(gradient.get());
      }
      double result = gradientFrame.run(x);
      for (int i = 0; i < size; i++) {
        slopes[i] = gradientFrame.output(i + 1);
      }
      return result;
    }

    @Override
    public double[][] hessian(double[] x) {
      Frame frame = instance.frameOf(hessian.get());
      frame.run(x);
      double[][] result = new double[size][size];
      for (int i = 0; i < size * size; i++) {
        result[i / size][i % size] = frame.output(i);
      }
      return result;
    }
  }
}
