package dev.ngshift.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A type or an operator means what the model knows of it only if it comes from that library. */
class LibraryTypesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rxjs          | Subject<Row>           | it.value                         | Row
          rules         | Subject<Row>           | it.value                         | UNKNOWN
          @angular/core | Signal<Row>            | it()                             | Row
          rules         | Signal<Row>            | it()                             | UNKNOWN
          rules         | Record<string, Row>    | it.size                          | UNKNOWN
          rules         | Set<Row>               | it.first                         | UNKNOWN
          @angular/core | ComponentRef<Row>      | it.instance                      | Row
          rules         | DialogRef<string, Row> | it.componentInstance             | string Row UNKNOWN
          @angular/core | ElementRef<Row>        | it.nativeElement                 | Row
          rules         | Schema<Row>            | it.pipe(it)                      | UNKNOWN
          rules         | Feed<Row>              | it.pipe(rx.take(1))              | Observable
          rules         | Editor                 | it.createComponent(Row)          | UNKNOWN
          rules         | Editor                 | (window as any).editor           | UNKNOWN
          rules         | Editor                 | new CustomEvent('picked').detail | UNKNOWN
          """)
  void theOwnerDecides(String module, String type, String expression, String expected) {
    RecipeTester.of()
        .inspect(
            """
            import * as rx from 'rxjs';
            import { %s } from '%s';
            class Row {}
            declare const it: %s;
            %s;
            """
                .formatted(type.replaceFirst("<.*", ""), module, type, expression),
            snapshot -> {
              List<Node> statements = snapshot.classes().get(0).script().statements();
              Type found =
                  Types.of(snapshot)
                      .typeOf(statements.get(statements.size() - 1).get(Role.EXPRESSION));
              assertThat(found.alternatives())
                  .map(LibraryTypesTest::name)
                  .containsExactly(expected.split(" "));
            });
  }

  private static String name(Type type) {
    return type instanceof Type.Named named
        ? named.symbol().name()
        : type instanceof Type.Primitive primitive ? primitive.name() : type.toString();
  }
}
