/** The command line. Only {@code serve} starts Spring. */
package mosaic.cli;
