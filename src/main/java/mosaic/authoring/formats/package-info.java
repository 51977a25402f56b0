/** Other programs' annotation files: recognising and reading them, and writing them. */
package mosaic.authoring.formats;
