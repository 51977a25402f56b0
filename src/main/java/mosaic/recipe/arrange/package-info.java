/** What a remixer does to a recipe, as plain functions from one recipe to the next. */
package mosaic.recipe.arrange;
