/**
 * Colour maps of planes and solids. Start at {@link calder.views.map.Maps}: values with the {@link
 * calder.views.map.Placement}s that place them. A plane has one placement, and a solid one for each
 * {@link calder.views.map.Section}.
 */
package calder.views.map;
