/** Puts the services and the pages together as a running server. */
package mosaic.web;
