/**
 * The built-in stage types, in a package for each subject. Each is a {@link
 * calder.stages.BuiltInStage}: a {@link calder.stages.Declaration}, a record of parameters, and a
 * method that takes tables to {@code numerics} and back.
 */
package calder.stages;
