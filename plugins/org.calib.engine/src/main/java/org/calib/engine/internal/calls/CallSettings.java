package org.calib.engine.internal.calls;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where and how outside programs are run.
 *
 * @param jobs the calls at once, if the user has chosen
 * @param slurm the words for sbatch, if the calls go to Slurm
 * @param retryFailed whether to run again every call that failed in an earlier run
 */
public record CallSettings(
    Path cache, OptionalInt jobs, Optional<List<String>> slurm, boolean retryFailed) {
  public static final String DEFAULT_CACHE = "calib-cache";
  public static final int MOST_JOBS = 1000;

  /** On this machine, with the default number of jobs. */
  public static CallSettings in(Path cache) {
    return new CallSettings(cache, OptionalInt.empty(), Optional.empty(), false);
  }

  /** Throws an {@link IllegalArgumentException}, worded for the user, for a count out of range. */
  public CallSettings withJobs(int count) {
    if (count < 1 || count > MOST_JOBS) {
      throw new IllegalArgumentException(
          "The number of jobs must be from 1 to " + MOST_JOBS + ", not " + count + ".");
    }
    return new CallSettings(cache, OptionalInt.of(count), slurm, retryFailed);
  }

  /** Throws an {@link IllegalArgumentException}, worded for the user, for an unusable option. */
  public CallSettings onSlurm(List<String> options) {
    return new CallSettings(cache, jobs, Optional.of(SlurmOptions.words(options)), retryFailed);
  }

  public CallSettings retryingFailed() {
    return new CallSettings(cache, jobs, slurm, true);
  }

  int batchSize() {
    return jobs.orElse(Calls.DEFAULT_JOBS);
  }
}
