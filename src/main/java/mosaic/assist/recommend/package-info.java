/** What fits with what, by chord progressions (Miyajima 2007, 5.4), and mashups made of that. */
package mosaic.assist.recommend;
