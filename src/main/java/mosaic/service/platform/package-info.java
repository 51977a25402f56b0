/** Infrastructure for the services: settings, folders, jobs, locks and change notifications. */
package mosaic.service.platform;
