package calder.cache;

import calder.schemas.Sha256;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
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
  private static final int BUFFER_BYTES = 1 << 16;

  private Disk() {}

  /** Gives the bytes of a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A file's size, and the checksum of what was meant to be written, not of what is read back. */
  record Written(long bytes, String sha256) {}

  /** Writes a new file. With {@code sync}, it returns only once the file is on the disk. */
  static Written write(Path file, boolean sync, Content content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      Sha256 checksum = new Sha256();
      OutputStream out =
          new BufferedOutputStream(
              checksum.adding(Channels.newOutputStream(channel)), BUFFER_BYTES);
      content.writeTo(out);
      out.flush();
      if (sync) {
        channel.force(true);
      }
      return new Written(channel.position(), checksum.hex());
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
    if (!Names.exists(directory)) {
      return List.of();
    }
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
