/** The pages on which songs are corrected, and corrections are published and reviewed. */
package mosaic.web.ui.authoring;
