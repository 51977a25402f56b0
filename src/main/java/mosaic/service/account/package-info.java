/** The people who use a server. */
package mosaic.service.account;
