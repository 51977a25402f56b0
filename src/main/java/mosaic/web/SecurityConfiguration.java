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
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.security.web.authentication.rememberme.RememberMeAuthenticationFilter;
import org.springframework.security.web.authentication.rememberme.TokenBasedRememberMeServices;

/** Who gets through the door. What they may then touch is decided in the services. */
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

  /** No cookie is read here, so there is no request to forge. */
  @Bean
  @Order(1)
  SecurityFilterChain api(HttpSecurity http, ApiTokens tokens) throws Exception {
    return http.securityMatcher("/api/**")
        .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
        .addFilterBefore(new BearerTokenFilter(tokens), AnonymousAuthenticationFilter.class)
        .csrf(AbstractHttpConfigurer::disable)
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .exceptionHandling(
            faults ->
                faults.authenticationEntryPoint(
                    (request, response, fault) ->
                        BearerTokenFilter.refuse(response, "a token from your account's page")))
        .build();
  }

  /** The metrics are for whoever runs the server, and no account opens them. */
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
    return http.securityMatcher("/actuator/prometheus/**")
        .authorizeHttpRequests(requests -> requests.anyRequest().access(hasToken))
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .exceptionHandling(
            faults ->
                faults.authenticationEntryPoint(
                    (request, response, fault) ->
                        BearerTokenFilter.refuse(response, "the value of MOSAIC_METRICS_TOKEN")))
        .build();
  }

  /** The pages' own scripts are answered with a status, never with the sign-in page. */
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
        .exceptionHandling(faults -> faults.authenticationEntryPoint(unauthorized()))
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

  private static AuthenticationEntryPoint unauthorized() {
    return new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED);
  }
}
