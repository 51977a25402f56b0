/** Finds a song's sections, which of them are the same music, and what each is for. */
package mosaic.analysis.sections;
