/** Correcting a song's metadata, and exchanging it with other programs. */
package mosaic.authoring;
