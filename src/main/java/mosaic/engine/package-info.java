/**
 * Turns a recipe into sound. Playback, export and the command line all read one {@link
 * mosaic.engine.Mix}.
 */
package mosaic.engine;
