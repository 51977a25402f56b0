package mosaic.service.library;

import com.github.kagkarlsson.scheduler.task.Task;
import mosaic.audio.Codecs;
import mosaic.folder.SongReader;
import mosaic.service.library.ingest.Intake;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.Settings;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The plain objects that the library is built on, as beans. */
@Configuration(proxyBeanMethods = false)
class LibraryParts {
  @Bean
  Codecs codecs() {
    return new Codecs();
  }

  @Bean
  SongReader songReader(Codecs codecs, Settings settings) {
    return new SongReader(codecs, settings.data().cache());
  }

  @Bean
  Task<Void> analysisJob(Intake intake) {
    return Jobs.kind(Intake.JOB, intake::work);
  }

  @Bean
  Task<Void> styleJob(SongStyles styles) {
    return Jobs.kind(SongStyles.JOB, styles::find);
  }
}
