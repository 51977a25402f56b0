/** Searches a user's own songs by sound, by style and by chords. */
package mosaic.service.library.search;
