/** The pages that list remixes, show them to others, and make them without the editor. */
package mosaic.web.ui.remixes;
