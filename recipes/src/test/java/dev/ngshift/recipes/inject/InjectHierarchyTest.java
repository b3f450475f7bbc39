package dev.ngshift.recipes.inject;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class InjectHierarchyTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new Inject());
  private static final String HEAD =
      "import { Directive, inject } from '@angular/core';\nexport class Api {}\nexport class Log {}\n";
  private static final String BASE =
      HEAD + "@Directive()\nexport class Base {\n  constructor(protected api: Api) {}\n}\n";

  @Test
  void anUndecoratedBaseKeepsOnlyWhatSubclassesChoose() {
    RECIPE.converts(
        HEAD
            + """
        abstract class Base {
          constructor(protected api: Api, readonly title: string) {}
        }
        @Directive()
        class Page extends Base {
          constructor(private log: Log, protected override api: Api) {
            super(api, 'Page');
            use(api);
          }
        }
        """,
        HEAD
            + """
        abstract class Base {
          protected api = inject(Api);

          constructor(readonly title: string) {}
        }
        @Directive()
        class Page extends Base {
          private log = inject(Log);

          constructor() {
            super('Page');
            use(this.api);
          }
        }
        """);
  }

  @Test
  void aPropertyThatWidensItsBasesStays() {
    assertThat(
            RECIPE
                .run(
                    BASE
                        + "@Directive()\nclass Page extends Base {\n  constructor(public override api: Api) { super(api); }\n}\n")
                .text())
        .contains("public override api = inject(Api);")
        .doesNotContain("constructor");
  }

  @Test
  void aSubclassDoesNotInheritAProtectedConstructor() {
    String source =
        HEAD
            + "@Directive()\nabstract class Base {\n  protected constructor(protected api: Api) {%s}\n}\n@Directive()\nclass Page extends Base {\n  constructor(api: Api) { super(api); }\n}\n";
    assertThat(RECIPE.run(source.formatted("")).text()).doesNotContain("constructor");
    assertThat(RECIPE.run(source.formatted(" start(); ")).text())
        .contains("constructor() { super(); }");
  }

  @Test
  void aLibrarysBaseStillGetsItsArguments() {
    assertThat(
            RECIPE
                .run(
                    "import { Cell } from 'table';\n"
                        + HEAD
                        + "@Directive()\nclass Page extends Cell {\n  constructor(api: Api, log: Log) {\n    super(api, log.name);\n  }\n}\n")
                .text())
        .contains("const log = inject(Log);", "super(inject(Api), log.name);");
  }

  @Test
  void aBareSuperCallStaysWhereAngularWouldInjectTheBasesParameters() {
    String source =
        "import { Cell } from 'table';\n"
            + HEAD
            + "@Directive()\nclass Page extends Cell {\n  constructor(private api: Api) {\n    super();\n  }\n}\n";
    String library = "--- node_modules/table/index.d.ts\nexport declare class Cell { %s }\n";
    assertThat(RECIPE.withFiles(library.formatted("constructor(size?: Size);")).run(source).text())
        .contains("constructor() {\n    super();");
    assertThat(RECIPE.withFiles(library.formatted("")).run(source).text())
        .doesNotContain("constructor");
  }

  @Test
  void aSubclassThatPassesSomethingElseKeepsItsBase() {
    Outcome outcome =
        RECIPE
            .run(
                BASE
                    + "@Directive()\nclass Page extends Base {\n  constructor(log: Log) { super(log); }\n}\n")
            .hasReasons(InjectReason.SUBCLASS_PASSES_OTHER_VALUE);
    assertThat(outcome.text()).contains("constructor(protected api: Api)", "super(inject(Log))");
  }

  @Test
  void aSubclassThatInjectsForItsBaseAlreadyIsMended() {
    assertThat(
            RECIPE
                .run(
                    BASE
                        + "@Directive()\nclass Page extends Base {\n  constructor() {\n    const api = inject(Api);\n    super(api);\n  }\n}\n")
                .text())
        .doesNotContain("constructor", "const api");
  }

  @Test
  void subclassesInSpecsCount() {
    String spec = BASE + "--- a.spec.ts\nimport { Base } from './app';\n";
    RECIPE.refuses(
        spec + "class Fake extends Base { constructor() { super({}); } }\n",
        InjectReason.SUBCLASS_PASSES_OTHER_VALUE);
    RECIPE.refuses(
        spec + "class Fake extends Base {}\nReflect.construct(Fake, [{}]);\n",
        InjectReason.SUBCLASS_KEEPS_CONSTRUCTOR);
  }

  @Test
  void aBaseBehindAMixinStays() {
    RECIPE.refuses(
        BASE + "const Mixed = withColor(Base);\nclass Page extends Mixed {}\n",
        InjectReason.EXTENDED_INDIRECTLY);
  }

  @Test
  void aDependencyWithEffectsIsStillCreatedBeforeTheBaseRuns() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + """
        class Loud { constructor() { shout(); } }
        class Base { constructor() { start(); } }
        @Directive()
        class Page extends Base {
          constructor(private loud: Loud) {
            super();
          }
        }
        """)
                .text())
        .containsSubsequence("private loud = inject(Loud);", "inject(Loud);", "super();");
  }
}
