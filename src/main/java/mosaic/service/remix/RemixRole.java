package mosaic.service.remix;

/** What somebody may do with a remix. Each role may do all that those before it may. */
public enum RemixRole {
  /** Has its link, or found it in the gallery: may see its page, play, export and fork it. */
  GUEST,
  /** May also follow it in the editor, read its history, and comment. */
  VIEWER,
  EDITOR,
  /** May also share it and delete it. */
  OWNER;

  public boolean includes(RemixRole other) {
    return compareTo(other) >= 0;
  }
}
