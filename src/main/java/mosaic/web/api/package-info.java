/** The REST API under {@code /api/v1}. It holds no rules, and calls the same services as the UI. */
package mosaic.web.api;
