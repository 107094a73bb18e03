/** The figures that a plugin can make: {@link calder.cli.figure.kind.Charts}. */
package calder.cli.figure.kind;
