package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.numerics.InvalidProblemException;
import calder.numerics.inversion.PixelGrid.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LimitsTest {
  private static void assertRefused(String cause, Executable work) {
    String message = String.valueOf(assertThrows(InvalidProblemException.class, work).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void tooManyCellsAreRefused() {
    assertRefused("The limit is 2000", () -> new Axis(0, 1, 2001));
  }

  @Test
  void workBeyondTheHeapIsRefused() {
    long pixels = Runtime.getRuntime().maxMemory() / 100;
    assertRefused("-Xmx", () -> PixelGrid.requireMemory(2, pixels, 1, true));
  }

  @Test
  void frequenciesInTheWrongUnitsAreRefused() {
    double[] thousand = {1000};
    FourierData data = FourierData.of(thousand, thousand, thousand, thousand);
    Prior prior = new Prior(Penalty.H1, Bounds.NONE, false);
    assertRefused("units of ξ", () -> Inversion.of(Problems.disk(100), data, prior));
  }

  @Test
  void centresOffALatticeAreRefused() {
    double[] y = new double[3];
    assertRefused(
        "lattice",
        () ->
            PixelGrid.ofCentres(new double[][] {new double[] {0, 1.4, 3}, y}, new double[] {1, 1}));
    assertRefused(
        "twice",
        () -> PixelGrid.ofCentres(new double[][] {new double[] {0, 1, 1}, y}, new double[] {1, 1}));
  }

  @Test
  void dataThatAreNotNumbersAreRefused() {
    double[] one = {1};
    assertRefused("numbers", () -> FourierData.of(one, one, new double[] {Double.NaN}, one));
  }
}
