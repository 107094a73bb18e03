/**
 * The one dense kernel under the factorization, the solves and the products. Start at {@link
 * calder.numerics.kernel.Panel}. It has a plain form and one for Java's Vector API, which give the
 * same bits. {@link calder.numerics.kernel.FlatRows} and {@link calder.numerics.kernel.Prefetch}
 * spare it the wait for memory.
 */
package calder.numerics.kernel;
