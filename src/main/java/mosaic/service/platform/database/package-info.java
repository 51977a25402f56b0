/**
 * The database itself, H2 or PostgreSQL: opening it, copying its tables, and the other nodes on it.
 */
package mosaic.service.platform.database;
