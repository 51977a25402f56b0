/**
 * What a track's sound can be sent through. Each effect is for one stream, at the rate of the mix.
 */
package mosaic.engine.effects;
