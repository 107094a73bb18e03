/**
 * Runs pipelines against a cache, and knows no stage type. Start at {@link
 * calder.engine.stage.Stage} for what a type is, and at {@link calder.engine.run.Runner} for a run.
 */
package calder.engine;
