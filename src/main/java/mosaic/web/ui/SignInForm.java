package mosaic.web.ui;

import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.component.login.LoginI18n;

/** Asks for a name and a password, and posts them to Spring Security. */
final class SignInForm extends LoginForm {
  SignInForm(String title) {
    LoginI18n words = LoginI18n.createDefault();
    words.getForm().setTitle(title);
    words.getForm().setUsername("Name");
    words.getForm().setSubmit("Sign in");
    setI18n(words);
    setAction("login");
    setForgotPasswordButtonVisible(false);
  }
}
