package mosaic.service.remix;

import com.github.kagkarlsson.scheduler.task.Task;
import mosaic.service.platform.Jobs;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Registers this package's background jobs. */
@Configuration(proxyBeanMethods = false)
class RemixConfiguration {
  @Bean
  Task<Void> exportJob(Exports exports) {
    return Jobs.kind(Exports.JOB, exports::render);
  }
}
