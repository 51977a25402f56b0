/** The separation models: which exist, where they are kept, and how they are downloaded. */
package mosaic.separation.models;
