/**
 * From a pipeline file to checked graphs of stages. Start at {@link
 * calder.engine.pipeline.Study#load}: {@code Document} merges the files, {@code Assignment} applies
 * {@code --set} and the sweep, and {@code Wiring} chooses each step's inputs.
 */
package calder.engine.pipeline;
