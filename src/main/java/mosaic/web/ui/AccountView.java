package mosaic.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import mosaic.service.account.Account;
import mosaic.service.account.ApiTokens;
import mosaic.service.account.Passwords;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.AccountData;

/** A user's password, API tokens, data download and account deletion. */
@Route("account")
@PageTitle("Your account · Mosaic")
@PermitAll
public class AccountView extends Main {
  private final CurrentUser current;
  private final Account user;

  AccountView(
      CurrentUser current,
      Passwords passwords,
      ApiTokens tokens,
      AccountData accountData,
      ModelInstaller models,
      ChangeNotifier changes) {
    this.current = current;
    this.user = current.get();
    addClassNames("page", "narrow");
    add(
        new H1(user.name()),
        section("Password", passwordForm(passwords)),
        section("API tokens", new TokenList(user, tokens)),
        section(
            "Your things",
            Widgets.note("One zip file of your remixes, comments, metadata and uploaded songs."),
            Widgets.box("row", Widgets.download("Download everything", "app/belongings"))));
    if (user.owner()) {
      add(section("Separation models", new ModelList(user, models, changes)));
    } else {
      add(section("Leaving", deletionForm(accountData)));
    }
  }

  private Div passwordForm(Passwords passwords) {
    PasswordField old = passwordField("Current password", Autocomplete.CURRENT_PASSWORD);
    PasswordField next = passwordField("New password", Autocomplete.NEW_PASSWORD);
    Paragraph error = Widgets.alert();
    Paragraph done = Widgets.spoken(Widgets.note(""));

    Runnable change =
        () -> {
          done.setText("");
          passwords.change(user, old.getValue(), next.getValue());
          current.signIn(user.name());
          old.clear();
          next.clear();
          done.setText("Your password is changed, and your other browsers are signed out.");
        };
    return Widgets.box(
        "stack",
        Widgets.box(
            "row fields",
            old,
            next,
            Widgets.button("Change password", "", () -> Widgets.attempt(error, change))),
        error,
        done);
  }

  private Div deletionForm(AccountData accountData) {
    PasswordField password = passwordField("Your password", Autocomplete.CURRENT_PASSWORD);
    Paragraph error = Widgets.alert();
    Runnable delete =
        () -> {
          accountData.deleteAccount(user, password.getValue());
          current.signOut();
        };
    return Widgets.box(
        "stack",
        Widgets.note(
            "This deletes your songs, remixes and comments, and cannot be undone. Other people's"
                + " forks, and corrections that were published, stay."),
        Widgets.box(
            "row fields",
            password,
            Widgets.button("Delete my account", "danger", () -> Widgets.attempt(error, delete))),
        error);
  }

  private static PasswordField passwordField(String label, Autocomplete kind) {
    var field = new PasswordField(label);
    field.setAutocomplete(kind);
    return field;
  }

  private static Div section(String title, Component... content) {
    Div section = Widgets.box("stack sheet", new H2(title));
    section.add(content);
    return section;
  }
}
