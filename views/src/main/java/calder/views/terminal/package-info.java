/**
 * Plain text for people. All output goes through {@link calder.views.terminal.Terminal}, and {@link
 * calder.views.terminal.Words} spells the values.
 */
package calder.views.terminal;
