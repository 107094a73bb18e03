/**
 * Whether data that are linear in q agree with each other: which of them the others contradict,
 * which further unknowns they show, and how much of them no potential explains.
 */
package calder.numerics.consistency;
