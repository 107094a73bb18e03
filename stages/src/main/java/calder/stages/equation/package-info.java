/** The stage that states the equation, and how other stages read it. */
package calder.stages.equation;
