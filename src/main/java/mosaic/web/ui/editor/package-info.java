/**
 * The server's half of the editor. It turns the browser's finished gestures into edits, and sends
 * back all that is to be drawn, so the browser needs no music theory. {@code
 * frontend/editor/protocol.d.ts} is generated from the records here.
 */
package mosaic.web.ui.editor;
