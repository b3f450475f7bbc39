package dev.ngshift.prelink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Every form of lambda and record; each adds what it gives to a list. */
public class Specimen implements Supplier<List<Object>> {
  record Empty() {}

  record Mixed(
      int count,
      long size,
      double share,
      boolean on,
      char letter,
      String name,
      List<String> parts) {}

  record Own(String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Own;
    }

    @Override
    public int hashCode() {
      return 7;
    }
  }

  interface Greeter {
    private String word() {
      return "hello";
    }

    default Supplier<String> greeting() {
      return () -> word() + "!";
    }
  }

  static class Nested implements Greeter {
    private Nested() {}

    Function<Specimen, String> reader() {
      return Specimen::secret;
    }
  }

  private final List<Object> seen = new ArrayList<>();

  private String secret() {
    return "secret";
  }

  private static Supplier<String> constant() {
    return () -> "constant";
  }

  @Override
  public List<Object> get() {
    captures(3, 4L, 0.5);
    references();
    conversions();
    records();
    return seen;
  }

  private void captures(int count, long size, double share) {
    seen.add(((DoubleSupplier) () -> count * size * share).getAsDouble());
    seen.add(((LongUnaryOperator) more -> size + more + secret().length()).applyAsLong(10));
    seen.add(constant() == constant());
    seen.add(((Supplier<String> & Serializable) () -> "serialisable").get());
  }

  private void references() {
    Nested nested = ((Supplier<Nested>) Nested::new).get();
    seen.add(nested.greeting().get());
    seen.add(nested.reader().apply(this));
    seen.add(((IntFunction<String[]>) String[]::new).apply(2).length);
    seen.add(((BiFunction<List<String>, Integer, String>) List::get).apply(List.of("a", "b"), 1));
    ((Consumer<String>) seen::add).accept("result dropped");
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private void conversions() {
    seen.add(((Function<String, Object>) String::length).apply("boxed"));
    seen.add(((ToLongFunction<String>) String::length).applyAsLong("widened"));
    seen.add(((Function<Character, String>) Integer::toHexString).apply('a'));
    seen.add(((ToIntFunction<List<Integer>>) list -> list.get(0)).applyAsInt(List.of(9)));
    seen.add(((ToIntFunction<Supplier<Short>>) Supplier::get).applyAsInt(() -> (short) 5));
    try {
      seen.add(((Function) (Function<String, String>) String::valueOf).apply(1));
    } catch (ClassCastException e) {
      seen.add("wrong argument");
    }
  }

  private void records() {
    List<Object> values =
        List.of(
            new Empty(),
            new Empty(),
            new Own("a"),
            new Own("b"),
            new Mixed(1, 2, Double.NaN, true, 'x', null, List.of("p")),
            new Mixed(1, 2, Double.NaN, true, 'x', null, List.of("p")),
            new Mixed(1, 2, 0.0, true, 'x', "n", List.of()),
            new Mixed(1, 2, -0.0, true, 'x', "n", List.of()));
    for (Object value : values) {
      seen.add(value.hashCode());
      seen.add(value.toString());
      values.forEach(other -> seen.add(value.equals(other)));
    }
  }
}
