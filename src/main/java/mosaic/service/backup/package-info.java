/** Looking after a server's data from the command line, whether or not the server is running. */
package mosaic.service.backup;
