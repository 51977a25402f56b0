/** Corrections on their way to everybody: publishing, proposals, revisions and updated remixes. */
package mosaic.service.curation;
