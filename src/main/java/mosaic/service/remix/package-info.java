/** Stored remixes: their edits and history, who shares them, their sound and their exports. */
package mosaic.service.remix;
