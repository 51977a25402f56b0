/**
 * The automatic DJ, after Hirai, Doi and Morishima (2015): mix points by beat similarity and by
 * latent topics of chroma words. {@code MixPoints} has the score and {@code Lda} the topic model.
 * The transitions themselves are in {@code mosaic.recipe.arrange}.
 */
package mosaic.assist.dj;
