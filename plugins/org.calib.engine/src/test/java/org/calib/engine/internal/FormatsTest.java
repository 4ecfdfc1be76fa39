package org.calib.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solving design formats. */
class FormatsTest {
  private static Outcomes solve(String range, String checks) {
    return Outcomes.of(
        "param z = 1 " + range + " format f solves z { " + checks + " } table t { design f }");
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      value = {
        "; check 0.9 * z >= 1.8 check z >= 1; 2",
        "; check 3 * z <= 12 check z <= 9; 4",
        "; check z^3 / 6 >= 4.5e12; 30000",
        "; check 1e-9 / z^2 <= 1e9; 1e-9",
        "; check sqrt(z - 5) >= 0.1; 5.01",
        "; check 8 / (z - 2) <= 4 and z > 0 - 1 or 1 == 2; 4",
        "; check 0.1 * z >= 0.3 check z / 3 >= 1; 3",
        "; check ceil(z) * 2 >= 7; 3",
        "; check nominal(lognormal(nominal = z, bias = 1.1, cov = 0.1)) >= 7; 7",
        "in -9 .. 9; check z <= -2; -2",
        "in 0 .. 2; check z^2 >= 4; 2",
        "in 0 .. 3; check (z - 1.5) * (z - 5) <= 0; 1.5"
      })
  void findsTheValueAtWhichOneCheckJustHolds(String range, String checks, double expected) {
    assertThat(solve(Objects.requireNonNullElse(range, ""), checks).column("t", "z")[0])
        .isCloseTo(expected, withinPercentage(2e-10));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "check z >= 2 check z <= 3; several-solutions; z = 2 and z = 3",
        "check (z - 10)^2 <= 0.01; several-solutions; z = 9.9 and z = 10.1",
        "check z >= 3 check z <= 2; no-solution; together with the others",
        "check z <= -1; no-solution; No positive value",
        "check z >= -1; no-solution; room to spare",
        "check z >= 1 / 0; division-by-zero; Division by zero"
      })
  void refusesAFormatWithoutExactlyOneSolution(String checks, String code, String message) {
    assertThat(solve("", checks).diagnostic(code).message()).contains(message);
  }

  @Test
  void namesTheGoverningCheck() {
    assertThat(
            solve("", "check dead: z >= 1.4 check live: z >= 2").rows("t").get(0).governingCheck())
        .isEqualTo("live");
  }
}
