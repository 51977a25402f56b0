/** Recognises recordings by their sound, and lines copies of them up. See docs/fingerprints.md. */
package mosaic.fingerprint;
