package mosaic.folder;

import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;

/** The file that a block is played from, and where the recipe's times are in it. */
public record BlockSource(AudioFile file, Alignment alignment) {}
