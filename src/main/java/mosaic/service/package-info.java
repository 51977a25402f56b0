/** Who may do what, and what is stored. The pages and the REST API both call these services. */
package mosaic.service;
