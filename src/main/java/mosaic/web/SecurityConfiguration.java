package mosaic.web;

import com.vaadin.flow.spring.security.VaadinAwareSecurityContextHolderStrategyConfiguration;
import com.vaadin.flow.spring.security.VaadinSecurityConfigurer;
import java.time.Duration;
import java.util.Optional;
import mosaic.io.Digests;
import mosaic.service.account.AccountDetailsService;
import mosaic.service.account.ApiTokens;
import mosaic.service.account.LoginThrottle;
import mosaic.service.account.ServerSecrets;
import mosaic.service.platform.ServerSettings;
import mosaic.web.ui.SignInView;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.security.web.authentication.rememberme.RememberMeAuthenticationFilter;
import org.springframework.security.web.authentication.rememberme.TokenBasedRememberMeServices;

/** Authentication and URL-level access. The services authorise access to each resource. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
@Import(VaadinAwareSecurityContextHolderStrategyConfiguration.class)
class SecurityConfiguration {
  private static final Duration SIGNED_IN_FOR = Duration.ofDays(30);

  @Bean
  TokenBasedRememberMeServices rememberMe(
      ServerSecrets secrets, AccountDetailsService accountDetails) {
    var services = new TokenBasedRememberMeServices(secrets.signInKey(), accountDetails::byId);
    services.setAlwaysRemember(true);
    services.setTokenValiditySeconds((int) SIGNED_IN_FOR.toSeconds());
    services.setCookieCustomizer(cookie -> cookie.setAttribute("SameSite", "Lax"));
    return services;
  }

  @Bean
  AuthenticationProvider passwordCheck(
      AccountDetailsService accountDetails, LoginThrottle throttle) {
    return new PasswordAuthenticationProvider(accountDetails, throttle);
  }

  /** CSRF protection is off because this chain reads no cookies. */
  @Bean
  @Order(1)
  SecurityFilterChain api(HttpSecurity http, ApiTokens tokens) throws Exception {
    return bearerOnly(http, "/api/**", "a token from your account's page")
        .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
        .addFilterBefore(new BearerTokenFilter(tokens), AnonymousAuthenticationFilter.class)
        .csrf(AbstractHttpConfigurer::disable)
        .build();
  }

  /** Only the metrics token gives access; no account does. */
  @Bean
  @Order(0)
  SecurityFilterChain metrics(HttpSecurity http, ServerSettings settings) throws Exception {
    Optional<String> digest = settings.deployment().metricsToken().map(Digests::of);
    AuthorizationManager<RequestAuthorizationContext> hasToken =
        (user, asked) ->
            new AuthorizationDecision(
                digest.isPresent()
                    && digest.equals(
                        BearerTokenFilter.tokenOf(asked.getRequest()).map(Digests::of)));
    return bearerOnly(http, "/actuator/prometheus/**", "the value of MOSAIC_METRICS_TOKEN")
        .authorizeHttpRequests(requests -> requests.anyRequest().access(hasToken))
        .build();
  }

  /** The UI's own fetches get 401, never a redirect to the sign-in page. */
  @Bean
  @Order(2)
  SecurityFilterChain transfers(
      HttpSecurity http,
      TokenBasedRememberMeServices rememberMe,
      AccountDetailsService accountDetails)
      throws Exception {
    return http.securityMatcher("/app/**")
        .authorizeHttpRequests(
            requests ->
                requests.requestMatchers("/app/shared/**").permitAll().anyRequest().authenticated())
        .addFilterBefore(
            new SessionExpiryFilter(accountDetails), RememberMeAuthenticationFilter.class)
        .rememberMe(remember -> remember.rememberMeServices(rememberMe))
        .requestCache(AbstractHttpConfigurer::disable)
        .exceptionHandling(
            faults ->
                faults.authenticationEntryPoint(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED)))
        .build();
  }

  @Bean
  SecurityFilterChain pages(
      HttpSecurity http,
      TokenBasedRememberMeServices rememberMe,
      AccountDetailsService accountDetails)
      throws Exception {
    return http.authorizeHttpRequests(
            requests ->
                requests
                    .requestMatchers("/ui/**", "/actuator/health", "/v3/api-docs", "/error")
                    .permitAll())
        .addFilterBefore(
            new SessionExpiryFilter(accountDetails), RememberMeAuthenticationFilter.class)
        .rememberMe(remember -> remember.rememberMeServices(rememberMe))
        .with(VaadinSecurityConfigurer.vaadin(), vaadin -> vaadin.loginView(SignInView.class))
        .build();
  }

  private static HttpSecurity bearerOnly(HttpSecurity http, String paths, String wanted)
      throws Exception {
    return http.securityMatcher(paths)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .exceptionHandling(
            faults ->
                faults.authenticationEntryPoint(
                    (request, response, fault) -> BearerTokenFilter.refuse(response, wanted)));
  }
}
