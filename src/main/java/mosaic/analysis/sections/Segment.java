package mosaic.analysis.sections;

/**
 * A run of bars with what decides its role.
 *
 * @param group the index of the first segment that is the same music
 * @param fullness its mean log magnitude above the song's
 * @param repetition how closely its singing comes again elsewhere, up to 1
 */
record Segment(BarSpan span, int group, double fullness, boolean sung, double repetition) {}
