/** The automatic DJ (Hirai and others 2015), which plans mixes as ordinary recipes. */
package mosaic.assist.dj;
