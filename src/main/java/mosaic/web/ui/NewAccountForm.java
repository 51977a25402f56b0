package mosaic.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.UUID;
import java.util.function.BiFunction;
import mosaic.io.BadInputException;
import mosaic.service.account.Passwords;

/** Asks for a name and a password, makes the account, signs in and opens a remix. */
final class NewAccountForm extends Div {
  private final BiFunction<String, String, UUID> create;
  private final CurrentUser current;
  private final TextField name = new TextField("Name");
  private final PasswordField password = new PasswordField("Password");
  private final Button start = new Button("Start remixing", click -> submit());
  private final Paragraph error = Widgets.alert();

  /**
   * Builds the form.
   *
   * @param create takes the name and the password, and gives the remix to open
   * @param more fields to ask for after the password
   */
  NewAccountForm(
      String intro,
      BiFunction<String, String, UUID> create,
      CurrentUser current,
      Component... more) {
    this.create = create;
    this.current = current;
    name.setAutofocus(true);
    name.setAutocomplete(Autocomplete.USERNAME);
    password.setAutocomplete(Autocomplete.NEW_PASSWORD);
    password.setHelperText("At least " + Passwords.SHORTEST + " characters");
    start.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
    start.setDisableOnClick(true);
    start.addClickShortcut(Key.ENTER).resetFocusOnActiveElement();
    addClassName("card");
    add(MainLayout.logo(), new H1("Welcome"), new Paragraph(intro), name, password);
    add(more);
    add(error, start);
  }

  private void submit() {
    try {
      UUID remix = create.apply(name.getValue(), password.getValue());
      current.signIn(name.getValue());
      UI.getCurrent().getPage().setLocation("remixes/" + remix);
    } catch (BadInputException e) {
      error.setText(DisplayText.sentence(e.reason()));
      start.setEnabled(true);
    }
  }
}
