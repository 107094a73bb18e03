package calder.numerics.inversion.operator;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Equation;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurveyOperatorTest {
  @Test
  void oneComplexDriveAmongRealOnesLosesNoProduct() {
    List<BoundaryFunction> real =
        IntStream.range(0, 9).mapToObj(SurveyOperatorTest::harmonic).toList();
    List<BoundaryFunction> mixed = new ArrayList<>(real);
    mixed.add((x, y, z) -> new Complex(x, 1e-9 * y));
    Discretization disk = Discretization.of(Equation.paper(2), DiskMesh.of(24, 1), 3, Crew.ALONE);

    int ofReal = SurveyOperator.of(disk, new Instrument(2, real, real)).rank();
    int ofMixed = SurveyOperator.of(disk, new Instrument(2, mixed, real)).rank();

    assertThat(ofReal).isGreaterThan(48);
    assertThat(ofMixed).isGreaterThanOrEqualTo(ofReal - 2);
  }

  private static BoundaryFunction harmonic(int degree) {
    return (x, y, z) ->
        new Complex(Math.pow(Math.hypot(x, y), degree) * Math.cos(degree * Math.atan2(y, x)), 0);
  }

  @Test
  void aStoreGivesItBackWholeEvenAfterLosingAPiece() {
    List<BoundaryFunction> patches =
        IntStream.range(0, 14)
            .<BoundaryFunction>mapToObj(
                k -> new Patch(Math.cos(0.44 * k), Math.sin(0.44 * k), 0, 0.4))
            .toList();
    SurveyOperator whole =
        SurveyOperator.of(
            Discretization.of(Equation.paper(2), DiskMesh.of(24, 1), 3, Crew.ALONE),
            new Instrument(2, patches, patches));
    AtomicInteger builds = new AtomicInteger();
    Supplier<SurveyOperator> build =
        () -> {
          builds.incrementAndGet();
          return whole;
        };
    Map<Integer, double[]> pieces = new HashMap<>();
    SurveyOperator.Store store =
        (piece, numbers) -> pieces.computeIfAbsent(piece, k -> numbers.get());

    SurveyOperator.kept(store, build);
    assertThat(pieces).hasSize(3);
    SurveyOperator read = SurveyOperator.kept(store, build);
    assertThat(builds).hasValue(1);
    assertThat(Arrays.deepEquals(read.basis(), whole.basis())).isTrue();
    assertThat(read.product(3, 5, 7, false)).isEqualTo(whole.product(3, 5, 7, false));

    pieces.remove(2);
    assertThat(Arrays.deepEquals(SurveyOperator.kept(store, build).basis(), whole.basis()))
        .isTrue();
    assertThat(builds).hasValue(2);
    assertThat(pieces).hasSize(3);
  }
}
