package calder.numerics.region;

/**
 * The norm of the errors in some components of the data: normal noise plus a fixed vector. Its
 * square has a noncentral χ² distribution, whose quantiles rise with the norm of that vector.
 *
 * @param level the standard deviation of the noise in each component
 * @param systematic a bound on the norm of the fixed vector
 */
record ErrorNorm(int components, double level, double systematic) {
  /** The value that it passes with this probability, by Sankaran's approximation (1963). */
  double exceededWith(double risk) {
    double noise = components * level * level;
    double fixed = systematic * systematic;
    double mean = noise + fixed;
    double spread = noise + 2 * fixed;
    double h = 1 - 2 * mean * (noise + 3 * fixed) / (3 * spread * spread);
    double p = level * level * spread / (mean * mean);
    double m = (h - 1) * (1 - 3 * h);
    double power =
        1
            + h * p * (h - 1 - (2 - h) * m * p / 2)
            + normalDeviate(risk) * h * Math.sqrt(2 * p) * (1 + m * p / 2);
    return Math.sqrt(mean * StrictMath.pow(power, 1 / h));
  }

  /** For a risk of at most ½, to 5e-4: Abramowitz and Stegun's formula 26.2.23. */
  private static double normalDeviate(double risk) {
    double t = Math.sqrt(-2 * StrictMath.log(risk));
    return t
        - (2.515517 + t * (0.802853 + t * 0.010328))
            / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  }

  /**
   * The radius of the set of potentials. Where the best of them hardly fits, that set is small by
   * chance and its bounds would be narrow and wrong. So it always has the room that it would have
   * if the best fit left just the expected noise.
   */
  double radius(double risk, double leastMisfit) {
    double quantile = exceededWith(risk);
    double beyond = leastMisfit * leastMisfit - components * level * level;
    return Math.sqrt(quantile * quantile + Math.max(0, beyond));
  }
}
