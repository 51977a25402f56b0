/** Plans a mashup as a recipe. The method is our own, built on {@code assist.recommend}. */
package mosaic.assist.mashup;
