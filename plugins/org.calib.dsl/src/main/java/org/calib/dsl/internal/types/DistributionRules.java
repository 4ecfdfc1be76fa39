package org.calib.dsl.internal.types;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.calib.dsl.internal.ast.Argument;
import org.calib.dsl.internal.ast.AstPackage;
import org.calib.dsl.internal.ast.Call;
import org.calib.dsl.internal.ast.Expr;
import org.calib.dsl.internal.builtins.BuiltinFunction;
import org.calib.dsl.internal.model.Arguments;
import org.calib.dsl.internal.source.Code;
import org.calib.dsl.internal.source.Diagnostic;
import org.calib.dsl.internal.source.Places;
import org.calib.reliability.internal.distribution.ArgumentRules;

/** The typing rules of calls that make a distribution. */
record DistributionRules(ExpressionRules rules, Call call) {

  Type ofFamily(BuiltinFunction.OfFamily function) {
    Set<String> names = new LinkedHashSet<>();
    for (Argument argument : call.getArguments()) {
      if (argument.getLabel() == null) {
        return rules.fail(
            Code.UNKNOWN_ARGUMENT,
            argument,
            "A distribution's arguments are named, as in "
                + function.label()
                + "(mean = 1, cov = 0.1).");
      } else if (!new CallRules(rules, call)
          .acceptsLabel(argument, argument.getLabel(), function.parameters(), names)) {
        return Type.UNKNOWN;
      }
    }
    Optional<Diagnostic> problem =
        ArgumentRules.objection(function.family(), names).map(this::placed);
    problem.ifPresent(rules.report());
    Type type = numbers(Arguments.of(call, function.parameters()));
    return problem.isPresent() ? Type.UNKNOWN : type;
  }

  /** A truncated distribution, or that of a maximum or minimum. */
  Type derived(BuiltinFunction.Special function, Map<String, Expr> given) {
    if (function == BuiltinFunction.Special.TRUNCATED
        && !given.containsKey("lower")
        && !given.containsKey("upper")) {
      return rules.fail(Code.MISSING_ARGUMENT, call, "truncated needs 'lower', 'upper' or both.");
    }
    Map<String, Expr> others = new LinkedHashMap<>(given);
    others.remove("d");
    Type base =
        rules.expect(
            CallRules.get(given, "d"),
            Type.DISTRIBUTION,
            "The first argument of " + function.label());
    return Type.DISTRIBUTION.from(List.of(base, numbers(others)));
  }

  private Type numbers(Map<String, Expr> given) {
    List<Type> types = new ArrayList<>();
    given.forEach(
        (name, value) ->
            types.add(
                rules.notRandom(
                    value,
                    rules.expect(value, Type.NUMBER, "'" + name + "'"),
                    "A distribution's argument")));
    return Type.DISTRIBUTION.from(types);
  }

  private Diagnostic placed(ArgumentRules.Objection objection) {
    return call.getArguments().stream()
        .filter(argument -> objection.culprit().equals(argument.getLabel()))
        .findFirst()
        .map(
            argument ->
                Code.CONFLICTING_ARGUMENTS.error(
                    Places.of(argument, AstPackage.Literals.ARGUMENT__LABEL), objection.message()))
        .orElseGet(
            () ->
                Code.MISSING_ARGUMENT.error(
                    Places.of(call, AstPackage.Literals.CALL__FUNCTION), objection.message()));
  }
}
