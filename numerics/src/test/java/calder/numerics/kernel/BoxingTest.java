package calder.numerics.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A boxed vector is right but slow, so only the memory that it takes gives it away. */
final class BoxingTest {
  private static final int CALLS = 3_000;

  /** The launcher has the kernel compiled early, when the Vector API has been used only little. */
  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void theKernelAllocatesNothingWithTheLaunchersOptions(int vectorBytes)
      throws IOException, InterruptedException {
    HotSpotDiagnosticMXBean java =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    assumeTrue(Integer.parseInt(java.getVMOption("MaxVectorSize").getValue()) >= vectorBytes);
    assumeTrue(Boolean.parseBoolean(java.getVMOption("UseFMA").getValue()));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(compilerOptions());
    command.addAll(
        List.of(
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-Xbatch",
            "-XX:MaxVectorSize=" + vectorBytes,
            "-cp",
            System.getProperty("java.class.path"),
            BoxingTest.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String bytes = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).isZero();
    assertThat(Long.parseLong(bytes)).isLessThan(CALLS);
  }

  private static List<String> compilerOptions() throws IOException {
    Path launcher = Path.of(System.getProperty("calder.root"), "cli/src/dist/bin/calder");
    List<String> options =
        Pattern.compile("-XX:[^\\s\"]*(Tier[34]|Inline|Profile|Compile|Loop)[^\\s\"]*")
            .matcher(Files.readString(launcher))
            .results()
            .map(option -> option.group().replace("$class", "kernel.VectorKernel"))
            .toList();
    assertThat(options).anyMatch(option -> option.contains("CompileThresholdScaling"));
    return options;
  }

  /** Prints the bytes that the last of three rounds of calls took. */
  public static void main(String[] arguments) {
    Kernel kernel = Kernels.vector().orElseThrow();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // These widths take strips of every size, with vectors of four or of eight numbers.
    int[] widths = {56, 12};
    double[][] rows = new double[2 * Panel.HEIGHT][widths[0]];
    Panel panel = new Panel().aim(rows, Panel.HEIGHT, Panel.HEIGHT).read(rows);
    int[] sources = new int[32];
    double[] factors = new double[Panel.HEIGHT * sources.length];
    long bytes = 0;
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < CALLS; call++) {
        panel.run(kernel, call % 4 < 2, sources, factors, 0, sources.length, widths[call % 2]);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    System.out.println(bytes);
  }
}
