/**
 * The step between the data and any inversion of them: it calibrates the instrument, leaves out
 * what the other data contradict, and refuses data that contradict the model.
 */
package calder.stages.quality;
