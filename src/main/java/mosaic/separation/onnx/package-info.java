/** The separation worker: the only code that touches ONNX Runtime, run in a process of its own. */
package mosaic.separation.onnx;
