/** Accounts, passwords, tokens, invitations and quotas. */
package mosaic.service.account;
