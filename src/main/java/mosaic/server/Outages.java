package mosaic.server;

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
import mosaic.files.BadInputException;
import mosaic.hosting.Disk;
import mosaic.hosting.Outage;
import mosaic.ui.Widgets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Says so when the disk is full or the database is away: on a page, in an answer, and in a line of
 * the log.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class Outages extends OncePerRequestFilter
    implements VaadinServiceInitListener, ThreadPoolTaskSchedulerCustomizer {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(Outages.class);

  static HttpStatus statusOf(String outage) {
    return outage.equals(Disk.FULL)
        ? HttpStatus.INSUFFICIENT_STORAGE
        : HttpStatus.SERVICE_UNAVAILABLE;
  }

  /** For what fails before a controller is reached, such as the check of a token. */
  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    try {
      chain.doFilter(request, response);
    } catch (RuntimeException | ServletException e) {
      Optional<String> outage = Outage.reasonFor(e);
      if (outage.isEmpty() || response.isCommitted()) {
        throw e;
      }
      response.reset();
      Problem.send(response, statusOf(outage.get()), outage.get());
    }
  }

  @Override
  public void serviceInit(ServiceInitEvent start) {
    start
        .getSource()
        .addSessionInitListener(opened -> opened.getSession().setErrorHandler(Outages::show));
  }

  @Override
  public void customize(ThreadPoolTaskScheduler timer) {
    timer.setErrorHandler(
        fault ->
            Outage.reasonFor(fault)
                .ifPresentOrElse(LOG::warn, () -> LOG.error("A regular task failed", fault)));
  }

  private static void show(ErrorEvent event) {
    Optional<String> outage = Outage.reasonFor(event.getThrowable());
    if (outage.isEmpty()) {
      new DefaultErrorHandler().error(event);
    } else if (UI.getCurrent() != null) {
      Widgets.tell(new BadInputException(outage.get()));
    }
  }
}
