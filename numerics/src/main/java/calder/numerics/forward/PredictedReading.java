package calder.numerics.forward;

/**
 * The answer to a {@link ReadingRequest}.
 *
 * @param kernels none, or the derivatives of the reading's coordinates in its {@link
 *     AmplitudeBasis} by the weight of each node. Row 2k is the real part of that of coordinate k,
 *     and row 2k + 1 the imaginary part
 */
public record PredictedReading(Curve curve, double[][] kernels) {}
