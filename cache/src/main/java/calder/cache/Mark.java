package calder.cache;

import calder.schemas.Sha256;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file by which a process shows that it is at work in a cache: {@code
 * tmp/SYSTEM-PID-START-RANDOM.ROLE}.
 */
record Mark(Path file, Role role, ProcessId process) {
  /** What the process does. */
  enum Role {
    RUN,
    GC
  }

  private static final Pattern NAME =
      Pattern.compile("(" + ProcessId.FORM + ")-[0-9a-f]+\\.(run|gc)");

  /** A new mark of this process. The file is not made. */
  static Mark ofThisProcess(Path directory, Role role) {
    ProcessId process = ProcessId.current();
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    String name = process + "-" + random;
    return new Mark(
        directory.resolve(name + "." + role.name().toLowerCase(Locale.ROOT)), role, process);
  }

  static List<Mark> in(Path directory) {
    List<Mark> marks = new ArrayList<>();
    for (Path file : Disk.list(directory)) {
      Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
      if (name.matches()) {
        Role role = Role.valueOf(name.group(2).toUpperCase(Locale.ROOT));
        marks.add(new Mark(file, role, ProcessId.parse(name.group(1))));
      }
    }
    return marks;
  }

  /** The key whose lock the process holds for as long as the file is there. */
  String key() {
    return new Sha256().add(String.valueOf(file.getFileName())).hex();
  }
}
