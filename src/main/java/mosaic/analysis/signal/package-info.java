/** What the stages of the analysis share: spectrograms, levels and path finding. */
package mosaic.analysis.signal;
