/**
 * The benchmarks that {@code benchmarks/kernels} runs. Those that time classes which are not public
 * lie in the packages of those.
 */
package calder.benchmarks;
