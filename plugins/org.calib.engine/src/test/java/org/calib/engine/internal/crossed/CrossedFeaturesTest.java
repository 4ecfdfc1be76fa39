package org.calib.engine.internal.crossed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs generated models that cross features. Each result must be right within its tolerance, or
 * carry a warning that names the cause. For a long run, set {@code calib.crossed} to the number of
 * models, and {@code calib.crossed.from} to the first seed.
 */
class CrossedFeaturesTest {
  private static final int COUNT = Integer.getInteger("calib.crossed", 24);
  private static final int FROM = Integer.getInteger("calib.crossed.from", 0);

  @Test
  void reliabilitiesDesignsAndFactors() {
    judge("models", COUNT, seed -> new CrossedModel(seed, false).judge());
  }

  @Test
  void theSameThroughAProgram() {
    judge("programs", COUNT / 6, seed -> new CrossedModel(seed, true).judge());
  }

  @Test
  void meansDeviationsAndQuantiles() {
    judge("statistics", COUNT, seed -> new CrossedStatistic(seed).judge());
  }

  private static void judge(String name, int count, IntFunction<Verdict> model) {
    Map<Verdict.Grade, List<Integer>> seeds = new EnumMap<>(Verdict.Grade.class);
    Stream.of(Verdict.Grade.values()).forEach(grade -> seeds.put(grade, new ArrayList<>()));
    for (int seed = FROM; seed < FROM + count; seed++) {

      Verdict verdict = model.apply(seed);

      seeds.get(verdict.grade()).add(seed);
      if (verdict.grade().compareTo(Verdict.Grade.NEEDLESS_WARNING) >= 0) {
        System.out.println(verdict.grade() + ", seed " + seed + ": " + verdict.detail());
      }
    }
    seeds.forEach((grade, all) -> System.out.println(name + " " + grade + ": " + all.size()));
    assertThat(seeds.get(Verdict.Grade.WRONG)).as("the seeds of wrong results").isEmpty();
    assertThat(seeds.get(Verdict.Grade.WRONGLY_REFUSED))
        .as("the seeds of false refusals")
        .isEmpty();
    assertThat(seeds.get(Verdict.Grade.NEEDLESS_WARNING))
        .hasSizeLessThanOrEqualTo(1 + seeds.get(Verdict.Grade.RIGHT).size() / 50);
    assertThat(seeds.get(Verdict.Grade.REFUSED)).hasSizeLessThan(2 + count / 5);
  }
}
