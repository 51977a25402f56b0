/** Turns a recipe into sound. Playback, export and the command line all read one {@link Mix}. */
package mosaic.engine.mix;
