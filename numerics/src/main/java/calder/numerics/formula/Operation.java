package calder.numerics.formula;

/**
 * The steps of which every formula is made, with their values, ranges and slopes. A step has up to
 * three operands a, b and c. It is smooth except where a passes a {@link #level}.
 */
enum Operation {
  /** A coordinate or a constant. */
  GIVEN,
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** b / a. */
  DIVIDE,
  NEGATE,
  /** a to a small whole power b, by products, which is many times faster than {@link #POWER}. */
  PRODUCTS,
  POWER,
  ABS,
  SQRT,
  CBRT,
  EXP,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  FLOOR,
  SIGN,
  /** 1 if a > 0, and otherwise 0. */
  POSITIVE,
  ATAN2,
  HYPOT,
  /** The greater of b and c, where a is b − c. */
  MAX,
  /** b if a is not 0, and otherwise c. */
  IF,
  /** exp(1 + 1/(a − 1)) for 0 ≤ a &lt; 1, and 0 beyond. */
  BUMP;

  /**
   * The points of a rule come within a tenth of any place, where they see a fifth of such a peak.
   */
  private static final double STEEP = 16;

  private static final Interval HALF = Interval.of(0.5);
  private static final Interval SIGNS = new Interval(-1, 1);

  /** An undefined operand makes the value undefined, even of a comparison. */
  double value(double a, double b, double c) {
    return switch (this) {
      case GIVEN -> a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b / a;
      case NEGATE -> -a;
      case PRODUCTS -> products(a, b);
      case POWER -> Double.isNaN(a) ? a : StrictMath.pow(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> StrictMath.cbrt(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case FLOOR -> Math.floor(a);
      case SIGN -> Math.signum(a);
      case POSITIVE -> a > 0 ? 1 : a <= 0 ? 0 : a;
      case ATAN2 -> StrictMath.atan2(a, b);
      case HYPOT -> StrictMath.hypot(a, b);
      case MAX -> Math.max(b, c);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case BUMP -> a >= 1 ? 0 : StrictMath.exp(1 / (a - 1) + 1);
    };
  }

  private static double products(double base, double factors) {
    double result = 1;
    for (int i = (int) factors; i > 0; i--) {
      result *= base;
    }
    return result;
  }

  /** Bounds on the values that are defined. */
  Interval range(Interval a, Interval b, Interval c) {
    return switch (this) {
      case ADD -> a.plus(b);
      case SUBTRACT -> new Interval(a.lo() - b.hi(), a.hi() - b.lo());
      case MULTIPLY -> a.times(b);
      case DIVIDE ->
          a.isPoint()
              ? Interval.between(b.lo() / a.lo(), b.hi() / a.lo())
              : b.times(a.reciprocal());
      case PRODUCTS -> monotone(((int) b.lo() & 1) == 0 ? a.abs() : a, b.lo());
      case POWER -> power(a, b);
      case ABS, COSH -> monotone(a.abs(), 0);
      case SQRT, LOG, LOG10, BUMP -> monotone(a.within(0, Double.POSITIVE_INFINITY), 0);
      case ASIN, ACOS -> monotone(a.within(-1, 1), 0);
      case SIN -> a.wave(StrictMath::sin, Math.PI / 2);
      case COS -> a.wave(StrictMath::cos, 0);
      case TAN -> a.meets(Math.PI / 2, Math.PI) ? Interval.ALL : monotone(a, 0);
      case ATAN2 ->
          crossesCut(a, b) ? SIGNS.times(Math.PI) : monotone(a, b.lo()).hull(monotone(a, b.hi()));
      case HYPOT -> new Interval(value(a.least(), b.least(), 0), value(a.most(), b.most(), 0));
      case MAX ->
          a.contains(0)
              ? new Interval(Math.max(b.lo(), c.lo()), Math.max(b.hi(), c.hi()))
              : a.lo() > 0 ? b : c;
      case IF -> !a.contains(0) ? b : a.isPoint() ? c : b.hull(c);
      case GIVEN, NEGATE, CBRT, EXP, ATAN, SINH, TANH, FLOOR, SIGN, POSITIVE -> monotone(a, 0);
    };
  }

  private Interval monotone(Interval a, double b) {
    return Interval.between(value(a.lo(), b, 0), value(a.hi(), b, 0));
  }

  private static boolean crossesCut(Interval y, Interval x) {
    return y.contains(0) && x.lo() <= 0;
  }

  private static Interval power(Interval a, Interval b) {
    Interval size = POWER.monotone(a.abs(), b.lo()).hull(POWER.monotone(a.abs(), b.hi()));
    if (a.lo() >= 0 || (b.isPoint() && b.lo() % 2 != 1 && b.lo() % 2 != -1)) {
      return size;
    }
    boolean monotone = b.isPoint() && (b.lo() > 0 || a.hi() < 0);
    return monotone ? POWER.monotone(a, b.lo()) : size.times(SIGNS);
  }

  private static boolean isWhole(Interval b) {
    return b.isPoint() && b.lo() == Math.rint(b.lo());
  }

  /**
   * Bounds on the derivative by one operand. They are unbounded across a jump.
   *
   * @param operand 0, 1 or 2 for a, b or c
   * @param range the step's own, which is not a point
   */
  Interval slope(int operand, Interval a, Interval b, Interval range) {
    boolean first = operand == 0;
    return switch (this) {
      case GIVEN, ADD -> Interval.ONE;
      case SUBTRACT -> Interval.of(first ? 1 : -1);
      case NEGATE -> Interval.of(-1);
      case MULTIPLY -> first ? b : a;
      case PRODUCTS -> range(a, Interval.of(b.lo() - 1), b).times(b.lo());
      case IF ->
          !a.contains(0) || a.isPoint()
              ? Interval.of(operand == (a.isPoint() && a.lo() == 0 ? 2 : 1) ? 1 : 0)
              : first ? Interval.ALL : new Interval(0, 1);
      // max(b, c) = (b + c + |b − c|) / 2
      case MAX ->
          a.contains(0)
              ? (first ? SIGNS.times(0.5) : HALF)
              : Interval.of(operand == (a.lo() > 0 ? 1 : 2) ? 1 : 0);
      case FLOOR, SIGN, POSITIVE -> Interval.ALL;
      default -> curvedSlope(first, a, b, range);
    };
  }

  private Interval curvedSlope(boolean first, Interval a, Interval b, Interval range) {
    return switch (this) {
      case DIVIDE -> first ? range.times(a.reciprocal()).times(-1) : a.reciprocal();
      case POWER ->
          a.lo() <= 0 && !(b.isPoint() && (b.lo() > 0 || a.hi() < 0))
              ? Interval.ALL
              : first
                  ? power(a, b.plus(Interval.of(-1))).times(b)
                  : range.times(LOG.monotone(a, 0));
      case ABS -> SIGN.monotone(a, 0);
      case SQRT -> range.reciprocal().times(0.5);
      case CBRT -> range.squared().times(3).reciprocal();
      case EXP -> range;
      case LOG -> a.reciprocal();
      case LOG10 -> a.times(StrictMath.log(10)).reciprocal();
      case SIN -> COS.range(a, a, a);
      case COS -> SIN.range(a, a, a).times(-1);
      case TAN -> range.equals(Interval.ALL) ? range : range.squared().plus(Interval.ONE);
      case ASIN -> a.within(-1, 1).abs().map(s -> 1 / Math.sqrt(1 - s * s));
      case ACOS -> ASIN.curvedSlope(first, a, b, range).times(-1);
      case ATAN -> a.squared().plus(Interval.ONE).reciprocal();
      case SINH -> COSH.range(a, a, a);
      case COSH -> SINH.range(a, a, a);
      case TANH -> COSH.range(a, a, a).squared().reciprocal();
      case ATAN2 ->
          crossesCut(a, b)
              ? Interval.ALL
              : a.squared().plus(b.squared()).reciprocal().times(first ? b : a.times(-1));
      case HYPOT -> (first ? a : b).times(range.reciprocal()).within(-1, 1);
      // It falls fastest at a = ½.
      case BUMP -> a.map(Operation::bumpSlope).hull(Interval.of(bumpSlope(a.clamp(0.5))));
      default -> throw new IllegalStateException(name());
    };
  }

  private static double bumpSlope(double a) {
    return a >= 1 ? 0 : -BUMP.value(a, 0, 0) / ((a - 1) * (a - 1));
  }

  /** Whether some operands in these ranges may have no value. A pole counts as a value. */
  boolean mayBeUndefined(Interval a, Interval b) {
    return switch (this) {
      case DIVIDE -> a.contains(0) && b.contains(0);
      case SQRT, LOG, LOG10 -> a.lo() < 0;
      case POWER -> a.lo() < 0 && !isWhole(b);
      case ASIN, ACOS -> a.most() > 1;
      default -> false;
    };
  }

  /**
   * The value of a, nearest to a given one, at which the step is not smooth. NaN if it has none.
   */
  double level(double near, Interval b) {
    return switch (this) {
      case DIVIDE, ABS, SQRT, CBRT, LOG, LOG10, SIGN, POSITIVE, MAX, IF -> 0;
      case POWER -> isWhole(b) && b.lo() >= 0 ? Double.NaN : 0;
      case ATAN2 -> b.lo() <= 0 ? 0 : Double.NaN;
      case FLOOR -> Math.rint(near);
      case ASIN, ACOS -> Math.copySign(1, near);
      case TAN -> Math.PI * (Math.floor(near / Math.PI) + 0.5);
      default -> Double.NaN;
    };
  }

  /** Whether its derivatives grow without bound towards a level. */
  boolean isSingular() {
    return switch (this) {
      case DIVIDE, POWER, SQRT, CBRT, LOG, LOG10, ASIN, ACOS, TAN -> true;
      default -> false;
    };
  }

  /**
   * Whether the operands span several of the lengths over which the step changes its shape, so that
   * all of its change might lie between the points of a Gauss rule. A sine cannot hide in that way.
   */
  boolean isSteep(Interval a, Interval b) {
    return switch (this) {
      case EXP, SINH, COSH, TANH -> a.width() > STEEP;
      case ATAN -> a.width() > STEEP * Math.max(1, a.least());
      case BUMP -> a.width() > Math.min(2, 8 * (1 - a.lo()));
      case PRODUCTS, POWER ->
          b.most() * a.abs().width() > 8 * a.most()
              || (!b.isPoint() && b.width() * LOG.range(a, a, a).most() > STEEP);
      case ATAN2, HYPOT -> a.width() + b.width() > 3 * Math.max(a.least(), b.least());
      default -> false;
    };
  }
}
