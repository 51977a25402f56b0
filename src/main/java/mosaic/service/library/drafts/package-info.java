/** A user's unpublished corrections of their own songs. */
package mosaic.service.library.drafts;
