package mosaic.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** A link or a secret, with a button that copies it. */
@Tag("mosaic-copy")
public final class CopyField extends Component {
  private CopyField(String label, String attribute, String value) {
    getElement().setAttribute("data-label", label).setAttribute(attribute, value);
  }

  /** The browser completes the URL, since only it knows the server's public host name. */
  public static CopyField ofLink(String label, String path) {
    return new CopyField(label, "data-path", path);
  }

  public static CopyField ofText(String label, String text) {
    return new CopyField(label, "data-text", text);
  }
}
