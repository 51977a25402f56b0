/**
 * The frame around every page, the pages about accounts, and what all pages share. A view wires
 * components to services, and holds no rules.
 */
package mosaic.web.ui;
