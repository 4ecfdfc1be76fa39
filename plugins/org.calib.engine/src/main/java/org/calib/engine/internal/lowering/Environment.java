package org.calib.engine.internal.lowering;

import org.calib.dsl.internal.ast.Expr;
import org.calib.engine.internal.program.Slots;
import org.jspecify.annotations.Nullable;

/**
 * What names mean in one lowering.
 *
 * @param target the expression that 'target' stands for; null where it is an input or unknown
 * @param counts whether what is lowered goes into a result, rather than describing the model
 */
public record Environment(
    Context context,
    TaskResults results,
    Bindings bindings,
    Slots slots,
    @Nullable Expr target,
    boolean counts) {
  /** Outside any task. */
  public static Environment of(Context context, TaskResults results, Bindings bindings) {
    return new Environment(context, results, bindings, new Slots(0), null, true);
  }

  Environment with(Bindings other, Slots layout) {
    return new Environment(context, results, other, layout, target, counts);
  }

  Environment targeting(@Nullable Expr other) {
    return new Environment(context, results, bindings, slots, other, counts);
  }

  Environment describing() {
    return new Environment(context, results, bindings, slots, target, false);
  }
}
