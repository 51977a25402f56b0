/** The pages. A view wires components to services, and holds no rules. */
package mosaic.ui;
