package calder.numerics.sparse;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.sparse.SweepPacker.PanelStep;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts the long steps of a {@link Substitution} into pieces, and orders those so that several steps
 * go through one run of sources while its rows are in the cache. A piece carries its targets on
 * with a factor of 1.
 */
final class Blocking {
  /** The sources of a run. Their rows fit the second cache. */
  private static final int RUN = 384;

  private static final int MOST_STEPS = 16;

  /** A step with no more sources than this stays whole. */
  private static final int LONG = 512;

  /** For each row, 1 + the run that it is in, −1 if it is a target of the group, or else 0. */
  private final int[] runOf;

  Blocking(int rows) {
    runOf = new int[rows];
  }

  List<PanelStep> of(List<PanelStep> steps) {
    List<PanelStep> blocked = new ArrayList<>();
    for (int from = 0, to; from < steps.size(); from = to) {
      to = from + 1;
      while (to < Math.min(steps.size(), from + MOST_STEPS)
          && steps.get(from).sources().length > LONG
          && steps.get(to).sources().length > LONG) {
        to++;
      }
      blocked.addAll(to == from + 1 ? steps.subList(from, to) : pieces(steps.subList(from, to)));
    }
    return blocked;
  }

  /** The last run also has the group's own targets, since by then the earlier ones are solved. */
  private List<PanelStep> pieces(List<PanelStep> group) {
    int runs = number(group);
    PanelStep[][] pieces = new PanelStep[group.size()][];
    for (int s = 0; s < pieces.length; s++) {
      pieces[s] = cut(group.get(s), runs);
    }
    List<PanelStep> ordered = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      for (PanelStep[] own : pieces) {
        if (run == 0 || own[run].sources().length > own[run].height()) {
          ordered.add(own[run]);
        }
      }
    }
    for (PanelStep step : group) {
      for (int row : step.sources()) {
        runOf[row] = 0;
      }
    }
    return ordered;
  }

  /** Deals the sources into runs in the order of their first use, and tells how many there are. */
  private int number(List<PanelStep> group) {
    int count = 0;
    for (PanelStep step : group) {
      int[] sources = step.sources();
      for (int k = 0; k < sources.length; k++) {
        if (k < step.height()) {
          runOf[sources[k]] = -1;
        } else if (runOf[sources[k]] == 0) {
          runOf[sources[k]] = 1 + count++ / RUN;
        }
      }
    }
    return Math.max(1, (count + RUN - 1) / RUN);
  }

  private PanelStep[] cut(PanelStep step, int runs) {
    int height = step.height();
    int[] sources = step.sources();
    int[] counts = new int[runs];
    for (int k = height; k < sources.length; k++) {
      counts[run(sources[k], runs)]++;
    }
    PanelStep[] pieces = new PanelStep[runs];
    for (int run = 0; run < runs; run++) {
      int length = height + counts[run];
      pieces[run] = new PanelStep(height, new int[length], new double[HEIGHT * length]);
      for (int t = 0; t < height; t++) {
        pieces[run].sources()[t] = sources[t];
        pieces[run].factors()[HEIGHT * t + t] = 1;
      }
      counts[run] = height;
    }
    System.arraycopy(step.factors(), 0, pieces[0].factors(), 0, HEIGHT * height);
    for (int k = height; k < sources.length; k++) {
      int run = run(sources[k], runs);
      int place = counts[run]++;
      pieces[run].sources()[place] = sources[k];
      System.arraycopy(step.factors(), HEIGHT * k, pieces[run].factors(), HEIGHT * place, HEIGHT);
    }
    return pieces;
  }

  private int run(int row, int runs) {
    return runOf[row] < 0 ? runs - 1 : runOf[row] - 1;
  }
}
