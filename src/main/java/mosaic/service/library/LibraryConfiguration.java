package mosaic.service.library;

import com.github.kagkarlsson.scheduler.task.Task;
import mosaic.audio.Codecs;
import mosaic.folder.SongReader;
import mosaic.service.library.ingest.SongImporter;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.ServerSettings;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The plain objects that the library is built on, as beans. */
@Configuration(proxyBeanMethods = false)
class LibraryConfiguration {
  @Bean
  Codecs codecs() {
    return new Codecs();
  }

  @Bean
  SongReader songReader(Codecs codecs, ServerSettings settings) {
    return new SongReader(codecs, settings.data().cache());
  }

  @Bean
  Task<Void> analysisJob(SongImporter importer) {
    return Jobs.kind(SongImporter.JOB, importer::work);
  }

  @Bean
  Task<Void> styleJob(SongStyles styles) {
    return Jobs.kind(SongStyles.JOB, styles::find);
  }
}
