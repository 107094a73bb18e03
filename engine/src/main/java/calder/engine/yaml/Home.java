package calder.engine.yaml;

import java.nio.file.Path;

/** Reads a path as a shell would, where none has: in YAML, and after {@code --option=}. */
public final class Home {
  private Home() {}

  /** The path, with the home folder for a leading {@code ~} that stands alone. */
  public static Path expand(String path) {
    if (!path.equals("~") && !path.startsWith("~/")) {
      return Path.of(path);
    }
    // Java's own idea of it comes from the password file, which a container or a job may lack.
    String home = System.getenv("HOME");
    return Path.of(
        home == null || home.isEmpty() ? System.getProperty("user.home") : home, path.substring(1));
  }
}
