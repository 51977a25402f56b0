/** Each user's own copies of songs. Nothing here answers for another user's. */
package mosaic.service.library;
