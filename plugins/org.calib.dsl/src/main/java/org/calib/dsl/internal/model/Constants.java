package org.calib.dsl.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.calib.dsl.internal.ast.Call;
import org.calib.dsl.internal.ast.Chain;
import org.calib.dsl.internal.ast.Expr;
import org.calib.dsl.internal.ast.Let;
import org.calib.dsl.internal.ast.NumberLiteral;
import org.calib.dsl.internal.ast.Parameter;
import org.calib.dsl.internal.ast.Ref;
import org.calib.dsl.internal.ast.Symbol;
import org.calib.dsl.internal.ast.Unary;
import org.calib.dsl.internal.builtins.Operation;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The values that are known without running the model. */
public final class Constants {
  /** Which parameters count as known, at their defaults. */
  public enum Parameters {
    NONE,
    /** Those that nothing in the model binds. */
    NEVER_BOUND
  }

  private final Set<Symbol> bound = new HashSet<>();
  private final Map<Map.Entry<Symbol, Parameters>, OptionalDouble> known = new HashMap<>();

  public Constants(List<EObject> elements) {
    for (EObject element : elements) {
      if (!(element instanceof Expr)) {
        bound.addAll(Ast.only(Parameter.class, element.eCrossReferences()));
      }
    }
  }

  /** Notes that a data file binds the parameter. */
  public void rebind(Parameter parameter) {
    bound.add(parameter);
  }

  public OptionalDouble of(@Nullable Expr expr) {
    return of(expr, Parameters.NEVER_BOUND);
  }

  public OptionalDouble of(@Nullable Expr expr, Parameters parameters) {
    double value = Double.NaN;
    if (expr instanceof NumberLiteral literal) {
      value = Ast.valueOf(literal);
    } else if (expr instanceof Ref ref) {
      value = named(ref.getTarget(), parameters).orElse(value);
    } else if (expr instanceof Unary unary && !unary.getOperator().equals("not")) {
      value = -of(unary.getOperand(), parameters).orElse(value);
    } else if (expr instanceof Chain chain) {
      value = of(chain.getOperands().get(0), parameters).orElse(value);
      for (int i = 1; i < chain.getOperands().size() && !Double.isNaN(value); i++) {
        value =
            Operation.ofInfix(chain.getOperators().get(i - 1))
                .apply(value, of(chain.getOperands().get(i), parameters).orElse(Double.NaN));
      }
    }
    value *= expr == null ? 1 : Ast.givenFactor(expr);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private OptionalDouble named(Symbol symbol, Parameters parameters) {
    Map.Entry<Symbol, Parameters> key = Map.entry(symbol, parameters);
    OptionalDouble value = known.putIfAbsent(key, OptionalDouble.empty());
    if (value == null) {
      boolean atDefault = parameters == Parameters.NEVER_BOUND && !bound.contains(symbol);
      value =
          of(
              symbol instanceof Let let
                  ? let.getValue()
                  : symbol instanceof Parameter parameter && atDefault
                      ? parameter.getValue()
                      : null,
              parameters);
      known.put(key, value);
    }
    return value;
  }

  /** The arguments of a call whose values are known, by name. */
  public Map<String, Double> arguments(Call call, List<String> parameters) {
    Map<String, Double> values = new LinkedHashMap<>();
    Arguments.of(call, parameters)
        .forEach((name, expr) -> of(expr).ifPresent(value -> values.put(name, value)));
    return values;
  }
}
