package org.calib.ui.internal.server;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ListenerList;

/** When each file was last edited or changed on disk, so that a result can tell that it is old. */
public final class Changes {
  private static final AtomicLong CLOCK = new AtomicLong();
  private static final Map<Path, Long> LAST = new ConcurrentHashMap<>();
  private static final ListenerList<Runnable> LISTENERS = new ListenerList<>();

  private Changes() {}

  public static long now() {
    return CLOCK.get();
  }

  static void note(Path file) {
    LAST.put(file, CLOCK.incrementAndGet());
    LISTENERS.forEach(Runnable::run);
  }

  /** The files that have changed after a moment. */
  public static Stream<Path> since(long moment) {
    return LAST.entrySet().stream().filter(last -> last.getValue() > moment).map(Map.Entry::getKey);
  }

  /** The listener is called on any thread. */
  public static void addListener(Runnable listener) {
    LISTENERS.add(listener);
  }

  public static void removeListener(Runnable listener) {
    LISTENERS.remove(listener);
  }
}
