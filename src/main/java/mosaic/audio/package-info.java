/** Sound as samples, and the files that hold it. */
package mosaic.audio;
