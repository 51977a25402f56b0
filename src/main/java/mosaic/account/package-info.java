/** The people who use a server. */
package mosaic.account;
