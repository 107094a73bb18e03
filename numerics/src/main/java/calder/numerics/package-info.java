/**
 * The mathematics, which knows nothing of files or pipelines. This package has what all its parts
 * share: the two kinds of failure, and the size of the {@link calder.numerics.Heap}.
 */
package calder.numerics;
