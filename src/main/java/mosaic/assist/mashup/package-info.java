/** Plans a mashup of several songs as a recipe. */
package mosaic.assist.mashup;
