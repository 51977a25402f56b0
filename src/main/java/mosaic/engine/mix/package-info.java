/**
 * Renders a recipe, with each block matched to the master tempo and key (Miyajima 2007, section
 * 5.3). Playback, export and the command line all read one {@link Mix}.
 */
package mosaic.engine.mix;
