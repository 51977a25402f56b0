package mosaic.service.library;

import mosaic.audio.Codecs;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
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
  StemCache stemCache(SongReader reader, ServerSettings settings) {
    return new StemCache(reader, settings.data().cache());
  }
}
