package mosaic.web.ui;

import com.vaadin.flow.component.textfield.TextField;
import mosaic.authoring.formats.DjFolder;

/** Asks where a DJ program will find some files, which a server cannot know. */
public final class DjFolderField extends TextField {
  public DjFolderField(String label) {
    super(label);
    setPlaceholder("Such as C:\\Music or /Users/ann/Music");
    setHelperText("If you leave it empty, relocate the files in your DJ program.");
    setMaxLength(DjFolder.LONGEST_PATH);
  }

  /** The folder, or a refusal that says what is wrong with it. */
  public DjFolder folder() {
    return DjFolder.parse(getValue());
  }
}
