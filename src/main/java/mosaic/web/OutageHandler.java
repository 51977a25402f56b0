package mosaic.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.DefaultErrorHandler;
import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.service.platform.Outage;
import mosaic.web.ui.Widgets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Reports a full disk or a database outage: in the UI, in HTTP responses and in the log. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class OutageHandler extends OncePerRequestFilter
    implements VaadinServiceInitListener, ThreadPoolTaskSchedulerCustomizer {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(OutageHandler.class);

  /** Logs and returns the outage behind an exception, if there is one. */
  static Optional<Outage> logged(Throwable fault) {
    Optional<Outage> outage = Outage.behind(fault);
    outage.ifPresent(
        it ->
            LOG.warn(
                "{} ({})",
                it.reason(),
                NestedExceptionUtils.getMostSpecificCause(fault).getMessage()));
    return outage;
  }

  static HttpStatus statusOf(Outage outage) {
    return outage == Outage.DISK_FULL
        ? HttpStatus.INSUFFICIENT_STORAGE
        : HttpStatus.SERVICE_UNAVAILABLE;
  }

  /** Handles failures that come before a controller, such as in the token check. */
  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    try {
      chain.doFilter(request, response);
    } catch (RuntimeException | ServletException e) {
      Optional<Outage> outage = logged(e);
      if (outage.isEmpty() || response.isCommitted()) {
        throw e;
      }
      response.reset();
      ProblemResponse.send(response, statusOf(outage.get()), outage.get().reason());
    }
  }

  @Override
  public void serviceInit(ServiceInitEvent start) {
    start
        .getSource()
        .addSessionInitListener(opened -> opened.getSession().setErrorHandler(OutageHandler::show));
  }

  @Override
  public void customize(ThreadPoolTaskScheduler timer) {
    timer.setErrorHandler(
        fault -> {
          if (logged(fault).isEmpty()) {
            LOG.error("A regular task failed", fault);
          }
        });
  }

  private static void show(ErrorEvent event) {
    Optional<Outage> outage = logged(event.getThrowable());
    if (outage.isEmpty()) {
      new DefaultErrorHandler().error(event);
    } else if (UI.getCurrent() != null) {
      Widgets.tell(new BadInputException(outage.get().reason()));
    }
  }
}
