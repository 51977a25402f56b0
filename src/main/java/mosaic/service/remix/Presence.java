package mosaic.service.remix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import mosaic.service.account.Account;
import org.springframework.stereotype.Service;

/** Who has a remix open, on any node, and what they have selected. None of it is stored. */
@Service
public class Presence {
  private final OpenPages pages;
  private final RemixAccess access;

  /**
   * What others see of one open page.
   *
   * @param selected the ids of blocks
   * @param lacking the ids of the blocks that the user has no copy of
   */
  public record OpenPage(Account user, Set<String> selected, Set<String> lacking) {}

  Presence(OpenPages pages, RemixAccess access) {
    this.pages = pages;
    this.access = access;
  }

  /** The notification subject for changes to a remix's presence and comments. */
  public static UUID subjectOf(UUID remix) {
    return UUID.nameUUIDFromBytes(("people of " + remix).getBytes(UTF_8));
  }

  /** Registers an open page, or renews its registration. */
  public void renew(UUID remix, UUID page, OpenPage state) {
    access.require(state.user(), remix, RemixRole.VIEWER);
    pages.set(new OpenPages.Key(remix, page), state);
  }

  public void leave(UUID remix, UUID page) {
    pages.set(new OpenPages.Key(remix, page), null);
  }

  /** Other users' open pages, oldest first. */
  public List<OpenPage> others(Account user, UUID remix) {
    access.require(user, remix, RemixRole.VIEWER);
    return pages.of(remix).stream().filter(page -> !page.user().id().equals(user.id())).toList();
  }

  /** Of all remixes, on all nodes. */
  public int countOpenPages() {
    return pages.count();
  }
}
