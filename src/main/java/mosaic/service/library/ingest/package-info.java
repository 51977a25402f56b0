/** How songs and metadata files get into a library: uploads, watched folders and analysis. */
package mosaic.service.library.ingest;
