package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One drive of a survey at ascending amplitudes, and the curves that a solver fills for it. */
final class Excitation {
  final Survey survey;
  final int number;
  final double[] eps;

  /** Those of the drive's sensors that are wanted. The other arrays go by their places here. */
  final int[] sensors;

  final List<Curve> curves;
  private final Accuracy[] accuracies;
  private final double[] allowed;

  /** With every sensor of the drive. */
  Excitation(Survey survey, int number, double[] eps, Accuracy accuracy) {
    this(
        survey,
        number,
        eps,
        accuracy,
        IntStream.range(0, survey.sensors(number).size()).toArray(),
        new double[survey.sensors(number).size()]);
  }

  /**
   * With some sensors, each of which is allowed an absolute error if that is more than the
   * accuracy.
   */
  Excitation(
      Survey survey, int number, double[] eps, Accuracy accuracy, int[] sensors, double[] allowed) {
    this.survey = survey;
    this.number = number;
    this.eps = eps;
    this.sensors = sensors;
    this.allowed = allowed;
    curves = Stream.generate(() -> new Curve(eps.length)).limit(sensors.length).toList();
    accuracies = new Accuracy[sensors.length];
    Arrays.fill(accuracies, accuracy);
  }

  /** A copy of some amplitudes without −0, if they are finite and ascending. */
  static double[] checked(double[] eps) {
    if (eps.length == 0
        || !IntStream.range(0, eps.length)
            .allMatch(k -> Double.isFinite(eps[k]) && (k == 0 || eps[k - 1] < eps[k]))) {
      throw new InvalidProblemException("the amplitudes ε must be finite, distinct and ascending");
    }
    return Arrays.stream(eps).map(e -> e + 0.0).toArray();
  }

  BoundaryFunction drive() {
    return survey.drives().get(number);
  }

  BoundaryFunction sensor(int place) {
    return survey.sensors(number).get(sensors[place]);
  }

  Accuracy accuracy(int place) {
    return accuracies[place];
  }

  double allowed(int place) {
    return allowed[place];
  }

  /**
   * Turns the error that a sensor is allowed into a relative one, by the first term of its series.
   */
  Accuracy settle(int place, Complex term, double magnitude) {
    accuracies[place] = accuracies[place].allowing(allowed[place], term, magnitude);
    return accuracies[place];
  }

  /** Whether every curve meets its tolerance at an amplitude. */
  boolean isKnown(int k) {
    for (int place = 0; place < sensors.length; place++) {
      if (!accuracies[place].met(curves.get(place).error(k))) {
        return false;
      }
    }
    return true;
  }

  /** Whether two drives of one survey are branches of one probe. */
  boolean isOfProbe(Excitation other) {
    return number / survey.branches() == other.number / survey.branches();
  }

  /** All branches of its probe, with empty curves. */
  List<Excitation> branches(Accuracy accuracy) {
    int first = number - number % survey.branches();
    return IntStream.range(first, first + survey.branches())
        .mapToObj(drive -> new Excitation(survey, drive, eps, accuracy))
        .toList();
  }
}
