package mosaic.engine.mix;

import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;

/** A stretch of a block that runs straight through its song, in one key. */
record BlockSegment(MasterBeat at, MasterBeat end, SongBeat from, int shift) {}
