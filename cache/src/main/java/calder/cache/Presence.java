package calder.cache;

import java.io.IOException;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets runs and clean-ups see each other where their locks do not, as under Lustre's localflock or
 * NFS's nolock.
 *
 * <p>Each locks a byte, then makes a {@link Mark} and keeps renewing it. A live mark whose lock
 * seems free is of a process that locks do not reach. Everyone makes a mark before looking for
 * others, so of a run and a clean-up at least one sees the other.
 */
final class Presence implements AutoCloseable {
  /** A mark of another host is taken for that of a dead process after this long. */
  static final Duration LIFETIME = Duration.ofMinutes(2);

  private static final Duration RENEWAL = Duration.ofSeconds(5);

  private final Path directory;
  private final @Nullable Locks locks;
  private final Mark mark;
  private final Optional<Lease> lock;
  private final Thread renewal = new Thread(this::renew, "calder-mark");
  private final Thread onExit = new Thread(this::erase);

  /** When each mark of another host had last been renewed, at the first look. */
  private final Map<Path, Instant> firstSeen = new HashMap<>();

  /** Leaves a mark, unless the directory cannot be written. */
  Presence(Path directory, @Nullable Locks locks, Mark.Role role) {
    this.directory = directory;
    this.locks = locks;
    this.mark = Mark.ofThisProcess(directory, role);
    this.lock = takeLock();
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
      Files.createDirectories(directory);
      Files.createFile(mark.file());
      renewal.setDaemon(true);
      renewal.start();
    } catch (IOException | IllegalStateException readOnlyOrExiting) {
      // Then this process only reads.
    }
  }

  /** Whether a process in this role may be at work beyond the reach of this one's locks. */
  boolean mayHide(Mark.Role role) {
    return !unreached(role).isEmpty();
  }

  /** Whether locks have certainly failed. A mark that is merely recent may be of a killed run. */
  boolean showsFailedLocks() {
    if (lock.isEmpty()) {
      return true;
    }
    for (Mark other : unreached(Mark.Role.RUN)) {
      Instant renewed = renewed(other).orElse(Instant.MIN);
      if (other.process().isOfThisSystem()
          || renewed.isAfter(firstSeen.computeIfAbsent(other.file(), file -> renewed))) {
        return true;
      }
    }
    return false;
  }

  /** The marks that may be live although their locks seem free. Those of the dead are deleted. */
  private List<Mark> unreached(Mark.Role role) {
    List<Mark> unreached = new ArrayList<>();
    for (Mark other : Mark.in(directory)) {
      if (other.role() == role && !other.equals(mark) && !isLocked(other)) {
        if (mayBeLive(other)) {
          unreached.add(other);
        } else {
          delete(other);
        }
      }
    }
    return unreached;
  }

  /** Ages are by the file server's clock, which has also stamped this process's own mark. */
  private boolean mayBeLive(Mark other) {
    // Read after the lock: a process that ends removes its mark first.
    Optional<Instant> renewed = renewed(other);
    if (renewed.isEmpty()) {
      return false;
    }
    return other.process().isOfThisSystem()
        ? other.process().isRunning()
        : renewed.get().plus(LIFETIME).isAfter(renewed(mark).orElseGet(Instant::now));
  }

  private static Optional<Instant> renewed(Mark mark) {
    try {
      // Opening a file makes NFS fetch its attributes.
      Files.newInputStream(mark.file()).close();
    } catch (IOException e) {
      // One that is not readable still has a time.
    }
    try {
      return Optional.of(Files.getLastModifiedTime(mark.file()).toInstant());
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private boolean isLocked(Mark other) {
    try {
      if (locks == null) {
        return false;
      }
      Optional<Lease> probe = locks.tryLock(other.key(), Locks.Purpose.USE, true);
      probe.ifPresent(Lease::close);
      return probe.isEmpty();
    } catch (IOException noLocks) {
      return false;
    }
  }

  private Optional<Lease> takeLock() {
    try {
      return locks == null ? Optional.empty() : locks.tryLock(mark.key(), Locks.Purpose.USE, false);
    } catch (IOException | NonWritableChannelException noLocks) {
      return Optional.empty();
    }
  }

  private void renew() {
    try {
      while (true) {
        Thread.sleep(RENEWAL.toMillis());
        stamp();
      }
    } catch (InterruptedException closed) {
      // The mark is being removed.
    }
  }

  /** It makes the mark again if that was deleted while the process was suspended. */
  private synchronized void stamp() {
    try {
      if (!renewal.isInterrupted()) {
        Files.write(mark.file(), new byte[1], StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      }
    } catch (IOException e) {
      // The next renewal tries again.
    }
  }

  private synchronized void erase() {
    renewal.interrupt();
    delete(mark);
  }

  private static void delete(Mark mark) {
    try {
      Files.deleteIfExists(mark.file());
    } catch (IOException readOnly) {
      // Nobody heeds the mark of a dead process.
    }
  }

  @Override
  public void close() {
    erase();
    lock.ifPresent(Lease::close);
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing left to do.
    }
  }
}
