package org.calib.dsl.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.calib.dsl.internal.ast.Adjust;
import org.calib.dsl.internal.ast.Against;
import org.calib.dsl.internal.ast.Also;
import org.calib.dsl.internal.ast.Binding;
import org.calib.dsl.internal.ast.Combine;
import org.calib.dsl.internal.ast.Derive;
import org.calib.dsl.internal.ast.Design;
import org.calib.dsl.internal.ast.Group;
import org.calib.dsl.internal.ast.GroupResult;
import org.calib.dsl.internal.ast.Let;
import org.calib.dsl.internal.ast.MethodClause;
import org.calib.dsl.internal.ast.Observed;
import org.calib.dsl.internal.ast.Over;
import org.calib.dsl.internal.ast.Penalty;
import org.calib.dsl.internal.ast.Predicted;
import org.calib.dsl.internal.ast.Require;
import org.calib.dsl.internal.ast.Show;
import org.calib.dsl.internal.ast.Solve;
import org.calib.dsl.internal.ast.Statement;
import org.calib.dsl.internal.ast.Target;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.builtins.BuiltinValue;
import org.eclipse.emf.ecore.EObject;

/** The kinds of task, and what each takes and gives. */
public enum TaskKind {
  ANALYSIS(Design.class, Against.class, MethodClause.class, Combine.class, Also.class, Solve.class),
  CALIBRATION(
      Design.class,
      Against.class,
      MethodClause.class,
      Combine.class,
      Also.class,
      Target.class,
      Adjust.class,
      Derive.class,
      Penalty.class,
      Require.class),
  TABLE(Design.class, Against.class),
  EVALUATION(Design.class, Observed.class, Predicted.class, Group.class, GroupResult.class);

  /** The results that sum up β over the situations. */
  public static final List<BuiltinValue> SUMMARIES =
      List.of(
          BuiltinValue.BETA,
          BuiltinValue.BETA_MIN,
          BuiltinValue.BETA_MAX,
          BuiltinValue.BETA_STD,
          BuiltinValue.PF);

  /** The statistics of a group of specimens. */
  public static final List<BuiltinValue> STATISTICS =
      List.of(
          BuiltinValue.BIAS,
          BuiltinValue.COV,
          BuiltinValue.COUNT,
          BuiltinValue.SLOPE,
          BuiltinValue.SCATTER);

  private final List<Class<?>> clauses;

  TaskKind(Class<?>... own) {
    clauses =
        Stream.concat(
                Stream.<Class<?>>of(Over.class, Binding.class, Let.class, Show.class),
                Stream.of(own))
            .toList();
  }

  public static TaskKind of(Task task) {
    return valueOf(task.getKind().toUpperCase(Locale.ROOT));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it finds a β in each situation. */
  public boolean assessesReliability() {
    return this == ANALYSIS || this == CALIBRATION;
  }

  /** The built-in names that have a value in each situation. */
  public List<BuiltinValue> locals() {
    return switch (this) {
      case ANALYSIS -> List.of(BuiltinValue.BETA, BuiltinValue.PF);
      case CALIBRATION -> List.of(BuiltinValue.BETA, BuiltinValue.PF, BuiltinValue.TARGET);
      case TABLE, EVALUATION -> List.of();
    };
  }

  /** The built-in names that one of its clauses sees. */
  public List<BuiltinValue> localsIn(EObject clause) {
    if (clause instanceof Require) {
      return Stream.concat(SUMMARIES.stream(), Stream.of(BuiltinValue.TARGET)).toList();
    }
    return clause instanceof GroupResult ? STATISTICS : locals();
  }

  /** The built-in names that may always follow its name and a point. */
  public List<BuiltinValue> results() {
    return switch (this) {
      case ANALYSIS -> SUMMARIES;
      case CALIBRATION ->
          Stream.concat(SUMMARIES.stream(), Stream.of(BuiltinValue.TARGET, BuiltinValue.OBJECTIVE))
              .toList();
      case TABLE -> List.of();
      case EVALUATION -> STATISTICS;
    };
  }

  public boolean takes(Statement clause) {
    return clauses.stream().anyMatch(type -> type.isInstance(clause));
  }
}
