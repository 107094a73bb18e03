/**
 * The work on one result, wherever it runs. Start at {@link calder.engine.task.Task}, which a
 * worker receives. {@link calder.engine.task.Evaluation} calls the stage, {@code StoredPieces}
 * keeps its shards and steps, and the {@link calder.engine.task.Mailbox} carries progress and
 * failures back.
 */
package calder.engine.task;
