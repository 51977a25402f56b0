package mosaic.engine.mix;

import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;

/** A part of a block with no loop point and no change of pitch shift inside it. */
record BlockSegment(MasterBeat at, MasterBeat end, SongBeat from, int shift) {}
