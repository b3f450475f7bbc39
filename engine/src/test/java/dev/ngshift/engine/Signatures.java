package dev.ngshift.engine;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells what other code can rely on in a type, so that a line goes missing with each break. */
final class Signatures {
  private Signatures() {}

  /** The type's sort and supertypes, and for an open interface all that must be implemented. */
  static List<String> ofType(Class<?> type) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (Modifier.isPublic(type.getModifiers()) ? "is " : "is hidden ")
            + (type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class"));
    supertypes(type)
        .filter(it -> Modifier.isPublic(it.getModifiers()) && it != Object.class)
        .forEach(it -> lines.add("extends " + name(it)));
    if (type.isInterface() && !type.isSealed()) {
      lines.add(
          Stream.of(type.getMethods())
              .filter(it -> Modifier.isAbstract(it.getModifiers()))
              .map(Method::getName)
              .sorted()
              .collect(Collectors.joining(" ", "asks for ", "")));
    }
    return lines;
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(it -> Stream.concat(Stream.of(it), supertypes(it)))
        .distinct();
  }

  /** The public members, inherited ones too. */
  static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(type.getFields(), type.getConstructors(), type.getMethods())
        .flatMap(Stream::of)
        .filter(it -> !it.isSynthetic())
        .filter(it -> !List.of("equals", "hashCode", "toString").contains(it.getName()));
  }

  static String of(Member member) {
    String owner = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return owner + field.getName() + ": " + name(field.getGenericType());
    }
    String parameters =
        Stream.of(((Executable) member).getGenericParameterTypes())
            .map(Signatures::name)
            .collect(Collectors.joining(", ", "(", ")"));
    return member instanceof Constructor<?>
        ? "new" + parameters
        : owner
            + member.getName()
            + parameters
            + ": "
            + name(((Method) member).getGenericReturnType());
  }

  static String name(Type type) {
    return type.getTypeName().replaceAll("dev\\.ngshift\\.engine\\.|java\\.(lang|util)\\.", "");
  }
}
