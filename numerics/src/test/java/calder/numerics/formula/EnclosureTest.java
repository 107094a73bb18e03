package calder.numerics.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private static final String[] ATOMS = "x y z x y 2 3 0.3 -1 -2 0.5 17".split(" ", -1);
  private static final String[] OPERATORS = "+ - * / ^ + - * < <= > >= == !=".split(" ", -1);

  /** Run longer with -Dfuzz.cases=1000000. */
  @Test
  void everyValueOfARandomFormulaLiesWithinItsBounds() {
    Random random = new Random(1);
    int cases = Integer.getInteger("fuzz.cases", 10_000);
    int bounded = 0;
    for (int i = 0; i < cases; i++) {
      Formula formula;
      try {
        formula = Formula.parse(expression(random, 1 + i % 3));
      } catch (FormulaException e) {
        continue;
      }
      double size = Math.pow(10, random.nextDouble(-2, 0.5));
      double[] centre = random.doubles(3, -1, 1).toArray();
      double[][] corners = new double[2 + random.nextInt(3)][];
      for (int k = 0; k < corners.length; k++) {
        corners[k] =
            IntStream.range(0, 3).mapToDouble(a -> random.nextGaussian(centre[a], size)).toArray();
      }
      Enclosure bounds = new Enclosure(formula.program);
      Interval range = bounds.on(corners);
      bounded += Double.isFinite(range.width()) && !range.isPoint() ? 1 : 0;
      for (int sample = 0; sample < 10; sample++) {
        double[] at = inside(corners, random);
        double value = formula.unchecked(at[0], at[1], at[2]);
        double rounding = 1e-9 * (1 + Math.abs(value));
        boolean holds =
            Double.isNaN(value)
                ? bounds.mayBeUndefined() || overflows(bounds)
                : !(value < range.lo() - rounding || value > range.hi() + rounding);
        assertThat(holds).as("%s is %s, outside %s", formula, value, range).isTrue();
      }
    }
    assertThat(bounded).isGreaterThan(cases / 4);
  }

  private static boolean overflows(Enclosure bounds) {
    return IntStream.range(0, bounds.ranges.length)
        .anyMatch(n -> bounds.ranges[n].hi() > 1e300 || bounds.ranges[n].lo() < -1e300);
  }

  private static double[] inside(double[][] corners, Random random) {
    double[] point = corners[0].clone();
    for (double[] corner : corners) {
      double share = random.nextDouble();
      for (int axis = 0; axis < 3; axis++) {
        point[axis] += share * (corner[axis] - point[axis]);
      }
    }
    return point;
  }

  private static String expression(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return "(" + ATOMS[random.nextInt(ATOMS.length)] + ")";
    }
    if (random.nextInt(3) == 0) {
      String operator = OPERATORS[random.nextInt(OPERATORS.length)];
      return "(" + expression(random, depth - 1) + operator + expression(random, depth - 1) + ")";
    }
    String name = Builtin.names().get(random.nextInt(Builtin.names().size()));
    String usage = Builtin.named(name, 0).usage();
    int count = usage.substring(0, usage.indexOf(')')).split(",", -1).length;
    return IntStream.range(0, count)
        .mapToObj(k -> expression(random, depth - 1))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
