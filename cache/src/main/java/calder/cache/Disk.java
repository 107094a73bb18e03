package calder.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The file operations that the cache is built from. */
final class Disk {
  private Disk() {}

  /** Writes a new file, and returns once it is on the disk. */
  static void writeDurably(Path file, byte[] content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      channel.force(true);
    }
  }

  /** Puts a directory's list of names on the disk, where the platform can. */
  static void syncDirectory(Path directory) {
    try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // After a power cut the entry may then be incomplete, which its checksums show.
    }
  }

  /** The sorted content of a directory; empty if there is no such directory. */
  static List<Path> list(Path directory) {
    try (Stream<Path> children = Files.list(directory)) {
      return children.sorted().toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    } catch (IOException e) {
      throw new CacheException("Cannot read the cache: " + CacheException.describe(e));
    }
  }

  /** Deletes the files that Calder wrote in a directory, and the directory if that empties it. */
  static void deleteOwn(Path directory) {
    try {
      for (Path file : list(directory)) {
        if (Slot.isOwn(file)) {
          Files.deleteIfExists(file);
        }
      }
      if (list(directory).isEmpty()) {
        Files.deleteIfExists(directory);
      }
    } catch (IOException e) {
      // What is left lies under tmp/, where nothing reads it and the next clean-up finds it.
    }
  }
}
