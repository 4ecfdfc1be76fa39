package org.calib.engine.internal.graph;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.calib.reliability.internal.numerics.Monitor;

/** The threads of a run, with its progress and cancel handle. */
public final class Workers implements AutoCloseable {
  private final ForkJoinPool pool;
  private final Monitor monitor;

  public Workers(int threads, Monitor monitor) {
    pool = new ForkJoinPool(threads);
    this.monitor = monitor;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Runs the work where its parallel streams use these threads. */
  public <T> T call(Supplier<T> work) {
    return pool.equals(ForkJoinTask.getPool()) ? work.get() : pool.submit(work::get).join();
  }

  /** Applies a function to each index in parallel, and keeps the order. */
  public <T> List<T> map(String activity, int count, IntFunction<T> work) {
    AtomicInteger done = new AtomicInteger();
    int stride = Math.max(1, count / 100);
    return call(
        () ->
            IntStream.range(0, count)
                .parallel()
                .mapToObj(
                    index -> {
                      monitor.checkCancelled();
                      T result = work.apply(index);
                      int finished = done.incrementAndGet();
                      if (finished % stride == 0) {
                        monitor.report(activity, (double) finished / count);
                      }
                      return result;
                    })
                .toList());
  }

  /** Waits for the parts of cancelled work, which end one by one. */
  public void awaitIdle() {
    pool.awaitQuiescence(1, TimeUnit.MINUTES);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
