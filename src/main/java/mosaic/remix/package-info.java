/** Stored remixes: their edits, their sound and their exports. */
package mosaic.remix;
