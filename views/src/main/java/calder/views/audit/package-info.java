/**
 * Looks at stored results and computes none. {@link calder.views.audit.Subjects} finds the table
 * that a user names, {@link calder.views.audit.Ancestor} tells how it was made, and {@link
 * calder.views.audit.TableComparison} sets it beside another.
 */
package calder.views.audit;
