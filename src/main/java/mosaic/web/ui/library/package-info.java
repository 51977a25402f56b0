/** The pages about a user's songs, and the map of styles that they lie on. */
package mosaic.web.ui.library;
