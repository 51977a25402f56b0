package mosaic.web.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrowserJsonTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  sealed interface Command permits MoveTo, Twice, History {}

  record MoveTo(double at, List<String> ids, @Nullable MetadataLayer layer) implements Command {
    public boolean isAtStart() {
      return at == 0;
    }
  }

  @JsonTypeName("double")
  record Twice(int times) implements Command {
    Twice {
      if (times < 1) {
        throw new IllegalArgumentException("times must be positive");
      }
    }
  }

  sealed interface History extends Command {}

  record Undo() implements History {}

  @Test
  void theTypeChoosesTheRecord() {
    assertThat(read("{'at':2,'ids':['a'],'type':'moveTo','extra':1}"))
        .isEqualTo(new MoveTo(2, List.of("a"), null));
    assertThat(read("{'type':'double','times':3}")).isEqualTo(new Twice(3));
    assertThat(read("{'type':'undo'}")).isEqualTo(new Undo());
  }

  @Test
  void aRecordIsWrittenWithItsTypeAndComponents() {
    assertThat(BrowserJson.write(new MoveTo(1.5, List.of(), MetadataLayer.KEYS)))
        .isEqualTo("{\"type\":\"moveTo\",\"at\":1.5,\"ids\":[],\"layer\":\"keys\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type':'moveTo','ids':[]}                    | at: is missing
          {'type':'moveTo','ids':[],'at':null}          | at: is missing
          {'type':'moveTo','at':1}                      | ids: is missing
          {'type':'moveTo','at':1,'ids':['a',null]}     | ids[1]: is missing
          {'type':'moveTo','ids':[],'at':'NaN'}         | at: must be a finite number
          {'type':'moveTo','ids':[],'at':1e999}         | at: must be a finite number
          {'type':'moveTo','ids':[],'at':1,'layer':'x'} | layer: has the wrong kind of value
          {'type':'double','times':1.5}                 | times: has the wrong kind of value
          {'type':'double','times':0}                   | times must be positive
          {'type':'jump'}                               | "jump" is not a known type
          {'type':'history'}                            | "history" is not a known type
          {}                                            | has no type
          null                                          | the message is empty
          {'type':                                      | the message is not JSON
          """)
  void aMalformedMessageIsRefusedWithItsFault(String message, String reason) {
    assertThatThrownBy(() -> read(message))
        .isInstanceOf(BadInputException.class)
        .hasMessage(reason);
  }

  private static Command read(String json) {
    return BrowserJson.read(json.replace('\'', '"'), Command.class);
  }
}
