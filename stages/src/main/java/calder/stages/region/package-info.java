/** Bounds on the integral of q over regions. */
package calder.stages.region;
