/** The REST API under {@code /api/v1}. It decides nothing, and calls the services that pages do. */
package mosaic.web.api;
