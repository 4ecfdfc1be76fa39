package org.calib.report.internal.task;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.calib.dsl.internal.builtins.TaskKind;
import org.calib.engine.internal.result.CaseResult;
import org.calib.engine.internal.result.Definition;
import org.calib.engine.internal.result.Formula;
import org.calib.engine.internal.result.RunResult;
import org.calib.engine.internal.result.Setup;
import org.calib.engine.internal.result.TaskResult;
import org.calib.report.internal.content.Text;

/** One case of a run, as the parts of a report see it. */
public record Study(RunResult run, CaseResult results) {
  /** The key of the list of symbols. */
  public static final String SYMBOLS = "symbols";

  public Setup setup(TaskResult task) {
    return results.inputs().setupOf(task);
  }

  /** The key of a task's heading. */
  public String key(TaskResult task) {
    return "task " + results.name() + " " + task.info().name();
  }

  /** The key of a table, figure or equation of a task. */
  public String key(TaskResult task, String part) {
    return key(task) + " " + part;
  }

  /** The key of a limit, a format or a formula in the basis. */
  public static String keyOf(Definition.Role role, String name) {
    return role + " " + name;
  }

  public static String keyOfSituations(String name) {
    return "situations " + name;
  }

  /** Whether a calibration fits the mean β of this task, or takes it as its target. */
  public boolean meanGoverns(TaskResult task) {
    Setup own = setup(task);
    return task.info().kind() == TaskKind.CALIBRATION
        ? own.terms(Setup.Role.DERIVE_MAX, Setup.Role.DERIVE_MIN).isEmpty()
        : results.tasks().stream()
            .anyMatch(
                other ->
                    mentions(
                        setup(other).terms(Setup.Role.TARGET),
                        new Formula.Figure(task.info().name() + ".beta")));
  }

  /** A structure is as safe as its weakest situation, unless only the mean was asked for. */
  public boolean leastGoverns(TaskResult task) {
    return !meanGoverns(task)
        || mentions(setup(task).terms(Setup.Role.REQUIRE), new Formula.Name("β_min"));
  }

  private static boolean mentions(List<Setup.Term> terms, Formula leaf) {
    return terms.stream().flatMap(term -> term.formula().leaves()).anyMatch(leaf::equals);
  }

  /** A formula; or in words, if it is only another task's β. */
  public Text formula(Formula formula) {
    return inWords(formula).orElseGet(() -> Text.of(formula));
  }

  Optional<Text> inWords(Formula formula) {
    for (TaskResult task : results.tasks()) {
      String name = task.info().name();
      Map<String, String> words =
          Map.of(
              name + ".beta",
              task.sweep().situations().size() > 1 ? "the mean β of " : "the β of ",
              name + ".beta_min",
              "the least β of ",
              name + ".beta in that situation",
              "the β in the same situation of ");
      String said = formula instanceof Formula.Figure figure ? words.get(figure.text()) : null;
      if (said != null) {
        return Optional.of(Text.of(said).emphasis(name));
      }
    }
    return Optional.empty();
  }

  /**
   * What the symbols for nominal values and moments in some formulas stand for; blank if they have
   * none.
   */
  public Text notation(Stream<Formula> formulas) {
    Set<Formula> names =
        formulas.flatMap(Formula::leaves).collect(Collectors.toCollection(HashSet::new));
    results
        .inputs()
        .parameters()
        .forEach(each -> names.remove(new Formula.Name(each.heading().name())));
    results
        .inputs()
        .derived()
        .forEach(each -> names.remove(new Formula.Name(each.heading().name())));
    List<String> variables =
        results.inputs().variables().stream().map(each -> each.heading().name()).toList();
    variables.forEach(name -> names.remove(new Formula.Name(name)));
    List<Text> meanings = new ArrayList<>();
    for (List<String> kind :
        List.of(
            List.of("", "_nom", "nominal value"),
            List.of("μ_", "", "mean"),
            List.of("σ_", "", "standard deviation"))) {
      UnaryOperator<String> symbol = name -> kind.get(0) + name + kind.get(1);
      List<String> used =
          variables.stream()
              .filter(name -> names.contains(new Formula.Name(symbol.apply(name))))
              .toList();
      used.stream()
          .limit(1)
          .forEach(
              name ->
                  meanings.add(
                      Text.EMPTY
                          .symbol(symbol.apply(name))
                          .plain(" is the " + kind.get(2) + " of ")
                          .symbol(name)
                          .plain(used.size() > 1 ? ", and so on" : "")));
    }
    return meanings.isEmpty() ? Text.EMPTY : Text.join("; ", meanings).plain(".");
  }

  /** The key of the heading under which a calibration's method stands. */
  public static String keyOfMethod(TaskResult calibration) {
    return "method " + calibration.info().name();
  }
}
