package calder.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calder.schemas.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A process, as it signs the files that it must clean up: {@code SYSTEM-PID-START}.
 *
 * @param system stands for a boot of a kernel and a space of process ids; "0" if that is unknown
 * @param start when the process began, in the kernel's ticks, since process ids are used again
 */
public record ProcessId(String system, String pid, String start) {
  /** A regular expression for its text, with no groups. */
  public static final String FORM = "[0-9a-f]+-\\d+-\\d+";

  private static final String UNKNOWN = "0";
  private static final String THIS_SYSTEM = thisSystem();

  public static ProcessId current() {
    String pid = Long.toString(ProcessHandle.current().pid());
    String start = startOf(pid);
    return new ProcessId(start.equals(UNKNOWN) ? UNKNOWN : THIS_SYSTEM, pid, start);
  }

  /** Reads a text of the {@link #FORM}. */
  public static ProcessId parse(String text) {
    String[] parts = text.split("-", -1);
    return new ProcessId(parts[0], parts[1], parts[2]);
  }

  /** Whether {@link #isRunning} can tell. */
  public boolean isOfThisSystem() {
    return !system.equals(UNKNOWN) && system.equals(THIS_SYSTEM);
  }

  public boolean isRunning() {
    return startOf(pid).equals(start);
  }

  @Override
  public String toString() {
    return String.join("-", system, pid, start);
  }

  private static String thisSystem() {
    try {
      return new Sha256()
          .add(Files.readString(Path.of("/proc/sys/kernel/random/boot_id")))
          .add(Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString())
          .hex()
          .substring(0, 16);
    } catch (IOException notLinux) {
      return UNKNOWN;
    }
  }

  /** Fields 3 and 22 of proc_pid_stat(5) are the state, which is Z after death, and the start. */
  private static String startOf(String pid) {
    try {
      String stat = Files.readString(Path.of("/proc", pid, "stat"), ISO_8859_1);
      String[] fromThird = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fromThird.length < 20 || fromThird[0].equals("Z") ? UNKNOWN : fromThird[19];
    } catch (IOException gone) {
      return UNKNOWN;
    }
  }
}
