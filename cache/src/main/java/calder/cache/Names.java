package calder.cache;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Looks up names that another host may have made or removed a moment ago.
 *
 * <p>An NFS client trusts what it learned of a name, even that it does not exist, until the
 * attributes of its directory expire, which takes up to a minute (see lookupcache in nfs(5)).
 * Opening the directory fetches them anew.
 */
public final class Names {
  private Names() {}

  /** Whether a file or directory exists. It says no only after asking the server. */
  public static boolean exists(Path path) {
    if (Files.exists(path)) {
      return true;
    }
    revalidate(path);
    return Files.exists(path);
  }

  /** Makes the next lookup of a path go to the server, if its directory has changed. */
  static void revalidate(Path path) {
    Path parent = path.toAbsolutePath().getParent();
    if (parent != null && !reopen(parent)) {
      revalidate(parent);
      reopen(parent);
    }
  }

  /** Returns false if the directory seems not to exist. */
  private static boolean reopen(Path directory) {
    try (DirectoryStream<Path> unused = Files.newDirectoryStream(directory)) {
      return true;
    } catch (IOException e) {
      return !(e instanceof NoSuchFileException);
    }
  }
}
