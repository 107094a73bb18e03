package calder.numerics.gaussnewton;

import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Survey;
import java.util.List;
import java.util.function.Supplier;

/** A survey's readings: each trace is the flux of one drive at one sensor. */
final class PairLayout implements Layout {
  private final Survey survey;
  private final int[] drives;
  private final int[] sensors;

  /** The drive and the sensor of each trace. */
  PairLayout(Survey survey, int[] drives, int[] sensors) {
    this.survey = survey;
    this.drives = drives.clone();
    this.sensors = sensors.clone();
  }

  @Override
  public int power() {
    return survey.power();
  }

  @Override
  public List<Supplier<Group>> groups(List<Trace> traces, Shortcuts shortcuts, boolean complex) {
    List<BoundaryFunction> all = List.copyOf(survey.drives());
    return traces.stream()
        .<Supplier<Group>>map(
            trace -> {
              int drive = drives[trace.number];
              BoundaryFunction sensor = survey.sensors(drive).get(sensors[trace.number]);
              return () ->
                  new Group(
                      new Amplitudes(List.of(trace), power(), shortcuts.functions()),
                      List.of(new Group.Column(all.get(drive), sensor)),
                      List.of(List.of(new Group.Part(0, Complex.ONE, false, false))),
                      List.of(trace),
                      new double[][] {{1}});
            })
        .toList();
  }

  @Override
  public boolean allowsReal() {
    return true;
  }

  @Override
  public double bandwidth() {
    return 0;
  }
}
