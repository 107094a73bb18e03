/** An HTML page of sections, figures and tables, in which all that is added stays text. */
package calder.views.html;
