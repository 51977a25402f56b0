/**
 * Editing gestures, as pure functions from one recipe to the next. {@code TempoMatch} and {@code
 * Transition} are the tempo-matched transitions of Ishizaki, Hoashi and Takishima.
 */
package mosaic.recipe.arrange;
