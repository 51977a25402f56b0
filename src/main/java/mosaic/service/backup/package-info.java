/** Backup, restore and password reset, whether or not the server is running. */
package mosaic.service.backup;
