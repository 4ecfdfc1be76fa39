package org.calib.engine.internal.calls;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.calib.dsl.internal.io.TextFiles;

/**
 * The cache's folder. 'finished' has a {@link CallRecord} for each finished call, and 'calls' the
 * {@link Attempt}s of those that are under way or have failed.
 */
final class CallCache implements AutoCloseable {
  /** With less room than this, a program's output may have been cut short. */
  private static final long LEAST_ROOM = 1 << 20;

  private final Path root;
  private final FileStore disk;
  private final CallLocks locks;

  CallCache(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    root = folder.toRealPath();
    Files.createDirectories(root.resolve("calls"));
    disk = Files.getFileStore(root);
    locks = CallLocks.open(root.resolve("lock"));
  }

  static CannotCall unusable(Path folder, IOException cause) {
    return new CannotCall(
        "The cache '"
            + folder
            + "' cannot be used: "
            + TextFiles.cause(cause)
            + ". Mend that and run again; or, outside an editor, choose another folder with"
            + " --cache.");
  }

  static String newName() {
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()).substring(4);
  }

  Path root() {
    return root;
  }

  CallLocks locks() {
    return locks;
  }

  private Path fileOf(String key) {
    return root.resolve("finished").resolve(key.substring(0, 2)).resolve(key.substring(2) + ".zip");
  }

  private Path attemptsOf(String key) {
    return root.resolve("calls").resolve(key);
  }

  Optional<CallRecord> record(String key) throws IOException {
    try {
      return CallRecord.parse(Files.readAllBytes(fileOf(key)));
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }

  /** Stores a record whole or not at all, so that it outlasts a power cut. */
  void store(String key, CallRecord record, Attempt attempt) throws IOException {
    Path draft = Files.write(attempt.folder().resolve("record"), record.bytes());
    Disk.sync(draft);
    Path file = fileOf(key);
    Path folder = file.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      Disk.sync(root.resolve("finished"));
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    Disk.sync(folder);
  }

  List<Attempt> attempts(String key) throws IOException {
    try (Stream<Path> all = Files.list(attemptsOf(key))) {
      return all.filter(Files::isDirectory).sorted().map(Attempt::new).toList();
    } catch (NoSuchFileException none) {
      return List.of();
    }
  }

  Attempt newAttempt(String key) throws IOException {
    Attempt attempt = new Attempt(attemptsOf(key).resolve(newName()));
    Files.createDirectory(Files.createDirectories(attemptsOf(key)).resolve(attempt.name()));
    Files.createDirectory(attempt.files());
    return attempt;
  }

  /** Removes a call's folder if it has no attempt left. */
  void tidy(String key) {
    Disk.delete(attemptsOf(key));
  }

  boolean isFull() throws IOException {
    return disk.getUsableSpace() < LEAST_ROOM && disk.getTotalSpace() > 0;
  }

  @Override
  public void close() throws IOException {
    locks.close();
  }
}
