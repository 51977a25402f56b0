/** The codec worker: the only code that touches FFmpeg, run in a process of its own. */
package mosaic.audio.ffmpeg;
