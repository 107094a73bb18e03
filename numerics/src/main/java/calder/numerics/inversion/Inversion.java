package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.parallel.Crew;
import org.jspecify.annotations.Nullable;

/**
 * Recovers q on a grid from Fourier data, by minimizing |W(Eq − F)|² + λ · penalty(q) within
 * bounds. It is immutable, so any number of threads may solve with one at once.
 *
 * <pre>{@code
 * Inversion inversion = Inversion.of(grid, data, new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false));
 * double[] image = inversion.solve(1e-8, Stopping.DEFAULT).re();
 * }</pre>
 */
public final class Inversion {
  /** A start is sought on cells up to so many times as long, but on no fewer than so many. */
  private static final double COARSENING = 3;

  private static final double FEWEST_CELLS = 1000;
  private static final Stopping FOR_A_START = new Stopping(0.1, 100);

  private final Observations observations;
  private final Prior prior;
  private final DataTerm term;
  private final Regularizer regularizer;
  private final Solver solver;
  private @Nullable Inversion coarse;

  private Inversion(Observations observations, DataTerm term, Prior prior, Memo memo) {
    this.observations = observations;
    this.term = term;
    this.prior = prior;

    regularizer = new Regularizer(prior.penalty(), term.lattice(), prior.channels());
    solver = Solver.of(term, regularizer, prior, memo);
  }

  private Inversion(Inversion other, DataTerm term) {
    observations = other.observations;
    prior = other.prior;

    regularizer = other.regularizer;
    this.term = term;
    solver = other.solver.withData(term);
  }

  public static Inversion of(PixelGrid grid, FourierData data, Prior prior) {
    return of(new FourierObservations(grid, data, prior.channels()), prior, Memo.NONE, Crew.ALONE);
  }

  /** An inversion of any observations. The crew changes no bit of a result. */
  public static Inversion of(Observations observations, Prior prior, Memo memo, Crew crew) {
    if (observations.channels() != prior.channels()) {
      throw new IllegalArgumentException("the observations and the prior differ in their channels");
    }
    PixelGrid lattice = observations.lattice();
    PixelGrid.requireMemory(
        lattice.dimension(), lattice.size(), prior.channels(), prior.penalty().isQuadratic());
    return new Inversion(observations, observations.reduce(memo, crew), prior, memo);
  }

  /** The inversion of the same data on a coarser lattice of the same region. */
  public Inversion on(PixelGrid coarser) {
    return new Inversion(observations, term.on(coarser), prior, Memo.NONE);
  }

  /** The inversion of the same data under another penalty or other bounds. */
  public Inversion with(Prior other) {
    return other.equals(prior) ? this : new Inversion(observations, term, other, Memo.NONE);
  }

  /** The inversion of other reduced data d, to solve at a given λ. It computes nothing again. */
  public Inversion withTarget(double[] target) {
    return new Inversion(this, term.withTarget(target));
  }

  /** What it was made of, whatever its lattice and d have since become. */
  public Observations observations() {
    return observations;
  }

  public PixelGrid lattice() {
    return term.lattice();
  }

  public Prior prior() {
    return prior;
  }

  public DataTerm term() {
    return term;
  }

  public Crew crew() {
    return term.crew();
  }

  /** What λ multiplies, for any image. */
  public double penalty(double[] image) {
    return regularizer.value(image);
  }

  /** The number of real components of the data that depend on q, to working accuracy. */
  public int rank() {
    return term.rank();
  }

  /** The misfit of the other components, which no image explains. */
  public double leastMisfit() {
    return term.rest();
  }

  /** Does ahead what the first {@link #solve} would have to, so that another thread can. */
  public Inversion prepared() {
    solver.prepare();
    return this;
  }

  /** When a solve that only serves to choose λ may stop. */
  public Stopping roughly() {
    return solver.roughly();
  }

  /** The figures of the minimizer, accurately enough to choose λ. */
  public Fit fit(double lambda) {
    return solver.fit(lambda);
  }

  /** The minimizer. On many cells, an iteration starts from the minimizer on fewer. */
  public Solution solve(double lambda, Stopping stopping) {
    PixelGrid lattice = lattice();
    if (!prior.isIterative() || lattice.size() < 4 * FEWEST_CELLS) {
      return solve(lambda, stopping, null);
    }
    Inversion coarse = coarse();
    double growth = prior.penalty().growth(coarse.lattice(), lattice);
    Start rough = Start.at(coarse.solve(lambda * growth, FOR_A_START));
    return solve(lambda, stopping, rough.moved(coarse.lattice(), lattice));
  }

  private synchronized Inversion coarse() {
    if (coarse == null) {
      double factor = Math.min(COARSENING, lattice().side(lattice().size() / FEWEST_CELLS));
      coarse = on(lattice().coarsened(factor));
    }
    return coarse;
  }

  /** The same from a start, or else from none. */
  public Solution solve(double lambda, Stopping stopping, @Nullable Start start) {
    if (!(lambda > 0 && Double.isFinite(lambda))) {
      throw new InvalidProblemException("lambda must be above zero.");
    }
    return solver.solve(lambda, stopping, start);
  }
}
