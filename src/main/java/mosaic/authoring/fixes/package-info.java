/**
 * Corrections to a song's metadata, and their three-way merge. This is the counterpart of
 * MetaPong!, the authoring tool of Miyajima (2007).
 */
package mosaic.authoring.fixes;
