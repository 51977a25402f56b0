/** Suggestions, with a package for each method. All of them produce ordinary recipes and edits. */
package mosaic.assist;
