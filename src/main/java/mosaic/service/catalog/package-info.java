/** Recordings and the revisions of their metadata, apart from anybody's files. */
package mosaic.service.catalog;
