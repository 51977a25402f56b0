package mosaic.web.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import mosaic.service.account.Account;
import mosaic.service.account.ApiTokens;

/** Makes and revokes a user's API tokens. */
final class TokenList extends Div {
  private final Account user;
  private final ApiTokens tokens;
  private final TextField name = new TextField("What it is for");
  private final Div list = Widgets.box("stack");
  private final Div fresh = Widgets.box("stack");

  TokenList(Account user, ApiTokens tokens) {
    this.user = user;
    this.tokens = tokens;
    Paragraph error = Widgets.alert();
    Runnable make = () -> Widgets.attempt(error, this::create);
    Widgets.onEnter(name, make);
    addClassName("stack");
    add(
        Widgets.note("A token lets a program do all that you can with your songs and remixes."),
        list,
        fresh,
        Widgets.box("row fields", name, Widgets.button("Make a token", "", make)),
        error);
    refresh();
  }

  private void create() {
    String secret = tokens.create(user, name.getValue());
    name.clear();
    refresh();
    fresh.add(
        CopyField.ofText("New token", secret), Widgets.note("Copy it now. It is not shown again."));
  }

  private void refresh() {
    fresh.removeAll();
    list.removeAll();
    for (ApiTokens.Token token : tokens.list(user)) {
      NativeButton revoke =
          Widgets.button(
              "Revoke",
              "quiet",
              () -> {
                tokens.revoke(user, token.id());
                refresh();
              });
      revoke.setAriaLabel("Revoke " + token.name());
      list.add(
          Widgets.box(
              "row",
              Widgets.box("grow", new Span(token.name())),
              Widgets.note("Made " + DisplayText.ago(token.created())),
              revoke));
    }
  }
}
