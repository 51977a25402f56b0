/** What a curator does to a song's metadata, and how two people's corrections are merged. */
package mosaic.authoring.fixes;
