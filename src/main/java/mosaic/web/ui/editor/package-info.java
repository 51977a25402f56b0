/**
 * The server's half of the editor. It turns the browser's finished gestures into edits, and sends
 * back all that is to be drawn, so the browser needs no music theory. {@code
 * frontend/editor/types.js} describes the messages.
 */
package mosaic.web.ui.editor;
