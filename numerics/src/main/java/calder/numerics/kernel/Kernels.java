package calder.numerics.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the kernel. The vector one is a hundred times slower than the plain one until Java has
 * optimized it, which costs a few tenths of a second and on some systems never happens. So a
 * process starts with the plain kernel. Once it has done or foresees that much work, a thread warms
 * the vector kernel up on a toy problem, and hands it over when it wins. Both give the same bits,
 * so the moment does not matter.
 */
final class Kernels {
  private static final String MODULE = "jdk.incubator.vector";

  /** The work, in sources times columns, that pays for the warm-up. */
  private static final long WORTH_IT = 250_000_000;

  /** The toy's widths need strips of every size, and none, for vectors of 2, 4 or 8 numbers. */
  private static final int[] TOY_WIDTHS = {88, 26, 14, 8, 4, 2};

  private static final int TOY_SOURCES = 32;
  private static final int TOY_REPEATS = 8;
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final boolean FUSED = hasFusedMultiplyAdd();
  private static volatile Kernel chosen = FUSED ? new PlainKernel() : new EmulatedKernel();

  /** Threads may lose each other's additions, which only delays the warm-up. */
  private static long work;

  private Kernels() {}

  /**
   * Java tells only by the time: even the interpreter is many times faster with the instruction.
   */
  private static boolean hasFusedMultiplyAdd() {
    double sum = 0.1;
    for (int attempt = 0; attempt < 20; attempt++) {
      long start = System.nanoTime();
      for (int i = 0; i < 32; i++) {
        sum = Math.fma(1e-30, 0.3, sum);
      }
      if (System.nanoTime() - start < 32 * 300) {
        return sum > 0;
      }
    }
    return false;
  }

  static Kernel fastest(long more) {
    if (work < WORTH_IT && FUSED) {
      work += more;
      if (work >= WORTH_IT && STARTED.compareAndSet(false, true)) {
        Thread thread = new Thread(() -> vector().ifPresent(Kernels::race), "calder-warm-up");
        thread.setDaemon(true);
        thread.start();
      }
    }
    return chosen;
  }

  /**
   * The vector kernel, if Java was started with {@code --add-modules jdk.incubator.vector} or lets
   * the module be added now. The program's jar allows that, which spares its users Java's warning.
   */
  static Optional<Kernel> vector() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // Nobody else has the module then. Its checks would take a quarter of the kernel's time.
        System.setProperty(MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName("calder.numerics.kernel.VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError | RuntimeException unavailable) {
      return Optional.empty();
    }
  }

  private static void race(Kernel vector) {
    long plain = Long.MAX_VALUE;
    for (long spent = 0, round = 0; spent < PATIENCE_NANOS; round++) {
      plain = Math.min(plain, time(chosen));
      long time = time(vector);
      if (time < plain && round > 1) {
        chosen = vector;
        return;
      }
      spent += time;
      // Leaves the core to the compiler.
      LockSupport.parkNanos(time);
    }
  }

  private static long time(Kernel kernel) {
    double[][] rows = new double[TOY_SOURCES][TOY_WIDTHS[0]];
    FlatRows flat = FlatRows.zeros(TOY_SOURCES, TOY_WIDTHS[0]);
    int[] sources = new int[TOY_SOURCES];
    double[] factors = new double[Panel.HEIGHT * TOY_SOURCES];
    Panel panel = new Panel();
    long start = System.nanoTime();
    for (int repeat = 0; repeat < TOY_REPEATS; repeat++) {
      // A branch that the toy never took would send the compiled kernel back to the interpreter.
      panel.aim(rows, 1, Panel.HEIGHT).read(rows);
      if (repeat % 4 >= 2) {
        panel.read(flat);
      }
      panel.fromZero = repeat % 2 == 0;
      for (int width : TOY_WIDTHS) {
        kernel.run(panel, sources, factors, 0, repeat == 0 ? 0 : TOY_SOURCES, 0, width);
      }
    }
    return System.nanoTime() - start;
  }
}
