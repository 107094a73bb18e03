/**
 * A user's program as a stage. Start at {@code Invocation}, which hands it tables as files. {@code
 * WrittenTable} reads back what it wrote, and {@code ProgramFiles} finds the files of its cache
 * key.
 */
package calder.stages.command;
