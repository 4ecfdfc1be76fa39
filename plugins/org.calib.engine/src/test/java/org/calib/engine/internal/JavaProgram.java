package org.calib.engine.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.calib.dsl.internal.Language;
import org.calib.engine.internal.calls.CallResult;
import org.calib.engine.internal.calls.Calls;
import org.calib.engine.internal.calls.ProgramSpec;
import org.calib.engine.internal.run.Engine;
import org.calib.engine.internal.run.RunOptions;
import org.calib.reliability.internal.numerics.Monitor;

/**
 * Stands in for an outside program f(x, y), whose outputs are v and the difference d. It fails
 * where v is NaN.
 */
public final class JavaProgram implements Calls {
  private static final String SHARED =
      """
      program f(x, y) { run "f", "{{x}}", "{{y}}"  read v matching "v (.*)"  read d matching "d (.*)" }
      random a ~ normal(mean = 0, std = 1)
      random b ~ normal(mean = 0, std = 1)
      """;

  private final DoubleBinaryOperator function;
  private final int digits;
  private final Set<String> called = ConcurrentHashMap.newKeySet();

  public JavaProgram(DoubleBinaryOperator function) {
    this(function, 15);
  }

  /** It prints so many significant digits. */
  JavaProgram(DoubleBinaryOperator function, int digits) {
    this.function = function;
    this.digits = digits;
  }

  /** Runs declarations that may use the program, and the standard normal variables a and b. */
  public Outcomes run(String declarations) {
    return run(declarations, 2);
  }

  Outcomes run(String declarations, int threads) {
    return new Outcomes(
        Engine.run(
            Language.files().load(Path.of("test.calib"), SHARED + declarations),
            new RunOptions(Map.of(), Optional.empty(), threads, false, Monitor.NONE).with(this)));
  }

  /** The points that a cache would hold. */
  Set<String> called() {
    return Set.copyOf(called);
  }

  @Override
  public List<CallResult> call(ProgramSpec program, List<double[]> points, Monitor monitor) {
    return points.stream().map(program::asWritten).map(this::at).toList();
  }

  private CallResult at(double[] x) {
    called.add(Arrays.toString(x));
    double value = function.applyAsDouble(x[0], x[1]);
    if (Double.isNaN(value)) {
      return new CallResult.Failed("ended with status 3", Path.of("kept"), "no convergence", false);
    }
    List<BigDecimal> printed =
        DoubleStream.of(value, x[0] - x[1])
            .mapToObj(each -> new BigDecimal(each, new MathContext(digits)))
            .toList();
    return new CallResult.Finished(
        printed.stream().mapToDouble(BigDecimal::doubleValue).toArray(),
        printed.stream()
            .mapToDouble(each -> Math.pow(10, each.precision() - each.scale() - digits))
            .toArray(),
        false);
  }

  @Override
  public int jobs() {
    return DEFAULT_JOBS;
  }
}
