package mosaic.web.ui;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Inline;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;

/** The HTML page around every view. */
@Push
public class AppShell implements AppShellConfigurator {

  @Override
  public void configurePage(AppShellSettings page) {
    page.setPageTitle("Mosaic");
    page.addFavIcon("icon", "ui/logo.svg", "any");
    page.addLink("stylesheet", "ui/styles/mosaic.css");
    page.addInlineWithContents(
        "<script type=\"module\" src=\"ui/main.js\"></script>", Inline.Wrapping.NONE);
  }
}
