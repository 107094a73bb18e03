package calder.engine.run;

import calder.engine.pipeline.Study;
import java.util.List;
import java.util.Map;

/**
 * What a run or a plan found.
 *
 * @param points one for each point of the experiment, in its order
 * @param workers how many heavy tasks each process did, by {@code pid@host}
 */
public record Result(Study experiment, List<StudyPoint> points, Map<String, Integer> workers) {
  public boolean isSweep() {
    return !experiment.sweep().members().isEmpty();
  }
}
