/**
 * Calibration of an instrument by the term of its readings that is linear in ε. That term does not
 * depend on q, so it shows the gains, the places of the patches, and whether the model is right.
 */
package calder.numerics.calibration;
