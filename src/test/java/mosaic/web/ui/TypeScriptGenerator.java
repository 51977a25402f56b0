package mosaic.web.ui;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Writes TypeScript declarations of the JSON that {@link BrowserJson} reads and writes. Records,
 * enums and sealed interfaces keep their simple names.
 */
final class TypeScriptGenerator {
  private static final AnnotationIntrospector JACKSON =
      BrowserJson.MAPPER.getSerializationConfig().getAnnotationIntrospector();

  private final Map<String, Class<?>> classes = new HashMap<>();
  private final Map<String, String> declarations = new TreeMap<>();

  /** The browser may leave out a nullable field, whereas the server writes null. */
  private boolean sentByBrowser;

  private TypeScriptGenerator() {}

  /** Declares the roots and every type that they refer to. */
  static String declare(List<Class<?>> toBrowser, List<Class<?>> fromBrowser) {
    var generator = new TypeScriptGenerator();
    toBrowser.forEach(generator::nameOf);
    generator.sentByBrowser = true;
    fromBrowser.forEach(generator::nameOf);
    return String.join("\n", generator.declarations.values());
  }

  private String typeOf(AnnotatedType type) {
    return nonNullTypeOf(type) + (type.isAnnotationPresent(Nullable.class) ? " | null" : "");
  }

  private String nonNullTypeOf(AnnotatedType type) {
    if (type.getType() instanceof TypeVariable<?> variable) {
      return variable.getName();
    }
    Class<?> raw = ResolvableType.forType(type.getType()).toClass();
    if (type instanceof AnnotatedArrayType array && raw != byte[].class) {
      return arrayOf(typeOf(array.getAnnotatedGenericComponentType()));
    }
    if (!(type instanceof AnnotatedParameterizedType generic)) {
      return nameOf(raw);
    }
    List<String> arguments =
        Stream.of(generic.getAnnotatedActualTypeArguments()).map(this::typeOf).toList();
    return Collection.class.isAssignableFrom(raw)
        ? arrayOf(arguments.get(0))
        : (Map.class.isAssignableFrom(raw) ? "Record" : nameOf(raw)) + bracketed(arguments);
  }

  private String nameOf(Class<?> type) {
    Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
    AnnotatedMember jsonValue = describe(type).findJsonValueAccessor();
    if (Number.class.isAssignableFrom(boxed)) {
      return "number";
    } else if (boxed == Boolean.class) {
      return "boolean";
    } else if (type == String.class || type == UUID.class || type == byte[].class) {
      return "string";
    } else if (jsonValue != null && !type.isEnum()) {
      return typeOf(returnTypeOf(jsonValue));
    }
    String name = type.getSimpleName();
    Class<?> known = classes.putIfAbsent(name, type);
    if (known == null) {
      List<String> variables = Stream.of(type.getTypeParameters()).map(Object::toString).toList();
      String definition = definitionOf(type);
      declarations.put(
          name, "export type " + name + bracketed(variables) + " =" + definition + ";\n");
    } else if (known != type) {
      throw new IllegalArgumentException(known + " and " + type + " share a name");
    }
    return name;
  }

  private String definitionOf(Class<?> type) {
    if (type.isEnum()) {
      return union(Stream.of(type.getEnumConstants()).map(BrowserJson::write));
    } else if (type.isRecord()) {
      return " " + objectOf(type, "\n  ", "\n");
    } else if (type.isSealed()) {
      // Members are written inline, so that a record such as Move does not take up a name.
      return union(
          Stream.of(type.getPermittedSubclasses())
              .map(member -> member.isRecord() ? objectOf(member, " ", " ") : nameOf(member)));
    }
    throw new IllegalArgumentException(type + " is not a record, an enum or a sealed interface");
  }

  private String objectOf(Class<?> type, String beforeField, String beforeEnd) {
    BeanDescription bean = describe(type);
    var fields = new ArrayList<String>();
    var unwrapped = new StringBuilder();
    JsonTypeInfo tag = bean.getClassInfo().getAnnotation(JsonTypeInfo.class);
    if (tag != null) {
      fields.add(tag.property() + ": \"" + JACKSON.findTypeName(bean.getClassInfo()) + '"');
    }
    for (BeanPropertyDefinition property : bean.findProperties()) {
      AnnotatedType value = returnTypeOf(property.getGetter());
      JsonInclude.Value inclusion = bean.findPropertyInclusion(JsonInclude.Value.empty());
      if (property.getGetter().hasAnnotation(JsonUnwrapped.class)) {
        unwrapped.append(typeOf(value)).append(" & ");
      } else if (!value.isAnnotationPresent(Nullable.class)) {
        fields.add(property.getName() + ": " + typeOf(value));
      } else if (inclusion.withOverrides(property.findInclusion()).getValueInclusion()
          == JsonInclude.Include.NON_NULL) {
        fields.add(property.getName() + "?: " + nonNullTypeOf(value));
      } else {
        fields.add(property.getName() + (sentByBrowser ? "?: " : ": ") + typeOf(value));
      }
    }
    return fields.stream()
        .map(field -> beforeField + field + ";")
        .collect(joining("", unwrapped + "{", beforeEnd + "}"));
  }

  private static BeanDescription describe(Class<?> type) {
    return BrowserJson.MAPPER
        .getSerializationConfig()
        .introspect(BrowserJson.MAPPER.constructType(type));
  }

  private static AnnotatedType returnTypeOf(AnnotatedMember getter) {
    return ((Method) getter.getMember()).getAnnotatedReturnType();
  }

  private static String union(Stream<String> members) {
    return members.map(member -> "\n  | " + member).collect(joining());
  }

  private static String arrayOf(String item) {
    return (item.endsWith("| null") ? "(" + item + ")" : item) + "[]";
  }

  private static String bracketed(List<String> arguments) {
    return arguments.isEmpty() ? "" : "<" + String.join(", ", arguments) + ">";
  }
}
