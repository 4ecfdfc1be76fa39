package org.calib.engine.internal.result;

import java.util.Optional;
import java.util.OptionalDouble;
import org.calib.reliability.internal.outcome.Interval;

/**
 * What a task found in one situation.
 *
 * @param params those that the situation binds, then the solved one
 * @param status {@link #OK}, or the code of the diagnostic that says what is missing
 * @param limit the name of its limit
 * @param governingCheck the name of the format's check that just holds, if it has several
 * @param designChange the relative change of the solved design
 */
public record SituationResult(
    Fields params,
    double weight,
    String status,
    String limit,
    String governingCheck,
    OptionalDouble designChange,
    Optional<Reliability> reliability,
    Optional<Interval> pfInterval,
    long calls,
    Fields values) {
  public static final String OK = "ok";

  public boolean isOk() {
    return status.equals(OK);
  }

  public SituationResult withStatus(String other) {
    return new SituationResult(
        params,
        weight,
        other,
        limit,
        governingCheck,
        designChange,
        reliability,
        pfInterval,
        calls,
        values);
  }

  public OptionalDouble beta() {
    return reliability.isPresent()
        ? OptionalDouble.of(reliability.get().beta())
        : OptionalDouble.empty();
  }
}
