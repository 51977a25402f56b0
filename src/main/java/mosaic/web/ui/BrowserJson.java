package mosaic.web.ui;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Binds the JSON messages that pass between our custom elements and the server to records. {@code
 * ProtocolTypesTest} generates the browser's types from the same records.
 *
 * <ul>
 *   <li>A component is required unless it is {@link Nullable}. Unknown fields are ignored.
 *   <li>A sealed interface with {@code @JsonTypeInfo(use = NAME, property = "type")} needs no list
 *       of subtypes. The type of {@code AddBeat} is "addBeat", unless {@code @JsonTypeName} is set.
 *   <li>An enum constant is its {@code toString()}.
 *   <li>A constructor rejects a value with {@link IllegalArgumentException} or {@link
 *       BadInputException}.
 * </ul>
 */
public final class BrowserJson {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .annotationIntrospector(new RecordConventions())
          .addModule(
              new SimpleModule()
                  .addDeserializer(double.class, new FiniteDouble())
                  .addDeserializer(Double.class, new FiniteDouble()))
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(
              DeserializationFeature.READ_ENUMS_USING_TO_STRING,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(
              DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
              DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS, MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .build();

  private BrowserJson() {}

  /** Binds a message, or throws a {@link BadInputException} that names the faulty field. */
  public static <T> T read(String json, Class<T> type) {
    try {
      T message = MAPPER.readValue(json, type);
      if (message == null) {
        throw new BadInputException("the message is empty");
      }
      return message;
    } catch (InvalidDefinitionException e) {
      throw new IllegalStateException("Jackson cannot bind " + type, e);
    } catch (JsonMappingException e) {
      throw e.getCause() instanceof BadInputException refusal
          ? refusal
          : BadInputException.at(pathOf(e), reasonOf(e));
    } catch (JsonProcessingException e) {
      throw new BadInputException("the message is not JSON", e);
    }
  }

  public static String write(@Nullable Object message) {
    try {
      return MAPPER.writeValueAsString(message);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String pathOf(JsonMappingException fault) {
    return fault.getPath().stream()
        .map(step -> step.getIndex() < 0 ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
        .collect(Collectors.joining())
        .replaceFirst("^\\.", "");
  }

  private static String reasonOf(JsonMappingException fault) {
    if (fault instanceof InvalidNullException) {
      return "is missing";
    } else if (fault instanceof InvalidTypeIdException unknown) {
      return unknown.getTypeId() == null
          ? "has no type"
          : '"' + unknown.getTypeId() + "\" is not a known type";
    } else if (fault.getCause() instanceof IllegalArgumentException refusal) {
      return String.valueOf(refusal.getMessage());
    }
    return "has the wrong kind of value";
  }

  /** Jackson would accept the string "NaN", and read 1e999 as infinity. */
  private static final class FiniteDouble extends JsonDeserializer<Double> {
    @Override
    public Double deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
        throw new IllegalArgumentException("must be a finite number");
      }
      return parser.getDoubleValue() + 0.0; // Turns -0 into 0; records compare them as different.
    }
  }

  /** Teaches Jackson 2 about sealed interfaces and JSpecify. */
  private static final class RecordConventions extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public List<NamedType> findSubtypes(Annotated type) {
      return type instanceof AnnotatedClass && type.getRawType().isSealed()
          ? Stream.of(type.getRawType().getPermittedSubclasses()).map(NamedType::new).toList()
          : super.findSubtypes(type);
    }

    @Override
    public String findTypeName(AnnotatedClass type) {
      String name = super.findTypeName(type);
      return name == null && type.getRawType().isRecord()
          ? StringUtils.uncapitalize(type.getRawType().getSimpleName())
          : name;
    }

    @Override
    public JsonSetter.Value findSetterInfo(Annotated member) {
      if (member instanceof AnnotatedParameter parameter
          && parameter.getDeclaringClass().isRecord()) {
        var component = parameter.getDeclaringClass().getRecordComponents()[parameter.getIndex()];
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        return JsonSetter.Value.construct(nullable ? Nulls.SET : Nulls.FAIL, Nulls.FAIL);
      }
      return super.findSetterInfo(member);
    }
  }
}
