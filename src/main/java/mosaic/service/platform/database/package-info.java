/** H2 and PostgreSQL: opening, migrating and dumping the database, and cluster coordination. */
package mosaic.service.platform.database;
