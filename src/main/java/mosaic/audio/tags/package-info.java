/** A song's title and artist: the tags that a file has, and the choice among them. */
package mosaic.audio.tags;
