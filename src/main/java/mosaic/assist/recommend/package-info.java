/**
 * Search by chord progression, after Miyajima (2007), "Music Mosaic Generator", section 5.4. {@code
 * ChordSymbols} has the paper's scores and {@code Recommender} the search.
 */
package mosaic.assist.recommend;
