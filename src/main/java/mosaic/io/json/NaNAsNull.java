package mosaic.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import java.io.IOException;

/** A parser that gives null in place of a number that is none. */
final class NaNAsNull extends JsonParserDelegate {
  NaNAsNull(JsonParser parser) {
    super(parser);
  }

  @Override
  public JsonToken nextToken() throws IOException {
    JsonToken token = super.nextToken();
    return token == JsonToken.VALUE_NUMBER_FLOAT && isNaN() ? JsonToken.VALUE_NULL : token;
  }
}
