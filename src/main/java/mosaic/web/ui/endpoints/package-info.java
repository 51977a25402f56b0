/**
 * Plain HTTP for what is too bulky for Vaadin's channel: sound, uploads and downloads. The routes
 * under {@code /app} serve Mosaic's own pages, and are not an API.
 */
package mosaic.web.ui.endpoints;
