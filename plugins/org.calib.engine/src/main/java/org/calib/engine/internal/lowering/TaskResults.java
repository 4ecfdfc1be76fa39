package org.calib.engine.internal.lowering;

import java.util.Map;
import java.util.OptionalDouble;
import org.calib.dsl.internal.ast.Symbol;
import org.calib.dsl.internal.ast.Task;
import org.calib.dsl.internal.builtins.Pooling;
import org.calib.engine.internal.result.Datum;

/** The results of a case's tasks. Asking for one runs its task, if that has not run yet. */
public interface TaskResults {
  /** For work that runs no task. */
  TaskResults NONE =
      new TaskResults() {
        @Override
        public OptionalDouble of(
            Task task, Symbol member, Map<String, Datum> group, Pooling pooling) {
          return OptionalDouble.empty();
        }

        @Override
        public Map<Object, OptionalDouble> bySituation(Task task, Symbol member) {
          return Map.of();
        }
      };

  /** A result over all situations, or over one group of an evaluation. */
  OptionalDouble of(Task task, Symbol member, Map<String, Datum> group, Pooling pooling);

  /** A result in each situation, by the key of its job. */
  Map<Object, OptionalDouble> bySituation(Task task, Symbol member);
}
