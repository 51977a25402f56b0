/**
 * Audio fingerprints: search, and the alignment of copies. The bits are Haitsma and Kalker's. The
 * sorted index, the semitone bands and the vocal band cut follow the paper "楽曲検索システムにおける音響フィルタの影響"
 * (the effect of audio filters on a music search system). See docs/fingerprints.md.
 */
package mosaic.fingerprint;
