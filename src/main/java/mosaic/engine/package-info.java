/** Recipe to sound: the mixer, the time stretcher and the effects. */
package mosaic.engine;
