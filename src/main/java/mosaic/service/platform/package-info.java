/** What the services get from the server around them: folders, stored jobs and news of changes. */
package mosaic.service.platform;
