package calder.cache;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Locks on single bytes of one empty file, at offsets taken from keys. The operating system drops
 * them when a process dies, so none is ever stale.
 *
 * <p>POSIX locks belong to a process, and closing any descriptor of the file drops them all. So a
 * process has one instance per file, which also keeps its own threads apart. No call blocks: the
 * kernel's deadlock detection mistakes threads for one owner.
 */
final class Locks {
  /** What a lock on a key is for. */
  enum Purpose {
    /** Shared by all who read or write the entry; exclusive for whoever removes it. */
    USE,
    /** Exclusive for the process that computes the entry. */
    COMPUTE
  }

  private static final class Held {
    final FileLock lock;
    int holders = 1;

    Held(FileLock lock) {
      this.lock = lock;
    }
  }

  private static final Map<Path, Locks> OPEN = new HashMap<>();

  private final Path file;
  private final FileChannel channel;
  private final Map<Long, Held> held = new HashMap<>();
  private int users;

  private Locks(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Opens the lock file. Where it is read-only, only shared locks can be taken. */
  static Locks open(Path path, boolean create) throws IOException {
    Path file = Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
    synchronized (OPEN) {
      Locks locks = OPEN.get(file);
      if (locks == null) {
        locks = new Locks(file, channel(file, create));
        OPEN.put(file, locks);
      }
      locks.users++;
      return locks;
    }
  }

  private static FileChannel channel(Path file, boolean create) throws IOException {
    try {
      return FileChannel.open(
          file,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          create ? StandardOpenOption.CREATE : StandardOpenOption.READ);
    } catch (IOException readOnly) {
      return FileChannel.open(file, StandardOpenOption.READ);
    }
  }

  /** Takes a lock, unless another process or thread has one that excludes it. */
  synchronized Optional<Lease> tryLock(String key, Purpose purpose, boolean shared)
      throws IOException {
    long offset = 2 * Long.parseLong(key.substring(0, 15), 16) + (purpose == Purpose.USE ? 0 : 1);
    Held mine = held.get(offset);
    if (mine != null) {
      if (!shared || !mine.lock.isShared()) {
        return Optional.empty();
      }
      mine.holders++;
    } else {
      FileLock lock;
      try {
        lock = channel.tryLock(offset, 1, shared);
      } catch (OverlappingFileLockException heldInAnotherClassLoader) {
        return shared ? Optional.of(() -> {}) : Optional.empty();
      }
      if (lock == null) {
        return Optional.empty();
      }
      held.put(offset, new Held(lock));
    }
    return Optional.of(() -> release(offset));
  }

  private synchronized void release(long offset) {
    Held mine = held.get(offset);
    if (mine != null && --mine.holders == 0) {
      held.remove(offset);
      try {
        mine.lock.release();
      } catch (IOException e) {
        // It goes with the channel.
      }
    }
  }

  void close() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(file);
        try {
          channel.close();
        } catch (IOException e) {
          // Nothing was written to it.
        }
      }
    }
  }
}
