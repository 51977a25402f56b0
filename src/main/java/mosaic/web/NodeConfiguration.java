package mosaic.web;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.boot.config.DbSchedulerStarter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.ServerSettings;
import mosaic.service.remix.Playback;
import mosaic.service.remix.Presence;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What makes this process a web node, a worker, or both. */
@Configuration(proxyBeanMethods = false)
class NodeConfiguration {

  /** Starts the scheduler on workers once the application is ready, and polls at each new job. */
  @Bean
  ApplicationListener<ApplicationReadyEvent> worker(
      ServerSettings settings, Scheduler scheduler, ChangeNotifier changes) {
    return ready -> {
      if (settings.deployment().role().doesJobs()) {
        scheduler.start();
        changes.listen(Jobs.SUBMITTED, scheduler::triggerCheckForDueExecutions);
      }
    };
  }

  /** Replaces db-scheduler's own starter, which would start it on every node. */
  @Bean
  DbSchedulerStarter noStarter() {
    return new DbSchedulerStarter() {
      @Override
      public void doStart() {}
    };
  }

  @Bean
  FilterRegistrationBean<Filter> actuatorOnlyOnWorkers(ServerSettings settings) {
    var filter =
        new FilterRegistrationBean<Filter>(
            (request, response, chain) -> {
              if (((HttpServletRequest) request).getRequestURI().startsWith("/actuator/")) {
                chain.doFilter(request, response);
              } else {
                ProblemResponse.send(
                    (HttpServletResponse) response,
                    HttpStatus.NOT_FOUND,
                    "this is a worker; ask a web node");
              }
            });
    filter.setEnabled(!settings.deployment().role().servesRequests());
    filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
    return filter;
  }

  /** Mosaic's gauges, in addition to Spring's standard metrics. */
  @Bean
  MeterBinder gauges(JdbcClient db, Playback playback, Presence presence) {
    return registry -> {
      Gauge.builder("mosaic.jobs.waiting", () -> count(db, "scheduled_tasks where not picked"))
          .description("Jobs that no node has taken")
          .register(registry);
      Gauge.builder("mosaic.editors", presence::countOpenPages)
          .description("Open editors, on all nodes")
          .register(registry);
      Gauge.builder("mosaic.streams", playback::countStreams)
          .description("Streams of sound that this node has open")
          .register(registry);
    };
  }

  private static int count(JdbcClient db, String rows) {
    return db.sql("select count(*) from " + rows).query(Integer.class).single();
  }
}
