package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.component;
import static dev.ngshift.recipes.standalone.Sources.module;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

class SpecsTest {
  private static final String SHOP =
      component("page", "<x-card *ngIf=\"true\"></x-card>")
          + component("card", "{{ 1 | json }}")
          + module("shop", "declarations: [Page, Card], imports: [CommonModule]");

  private static Outcome run(String spec) {
    return RecipeTester.of(new Standalone())
        .run(withImports(SHOP + "--- page.spec.ts\n" + spec + "\n"));
  }

  private static String converted(String spec) {
    return run(spec).hasReasons().text("page.spec.ts");
  }

  @Test
  void importsWhatItDeclared() {
    assertThat(converted("TestBed.configureTestingModule({ declarations: [Page, Card] });"))
        .contains("imports: [Page, Card]")
        .doesNotContain("declarations", "override");
  }

  @Test
  void aComponentKeepsTheScopeOfItsModuleWhereTheSpecImportsThatToo() {
    assertThat(
            converted(
                "TestBed.configureTestingModule({ declarations: [Page], imports: [ShopModule] });"))
        .doesNotContain("override");
  }

  @Test
  void aComponentThatNothingDeclaresWouldGainItsChildren() {
    assertThat(run("TestBed.createComponent(Page);").text("page.ts")).contains("standalone: false");
    assertThat(
            run("TestBed.configureTestingModule({ imports: [ShopModule] });\nTestBed.createComponent(Page);")
                .text("page.ts"))
        .doesNotContain("standalone: false");
  }

  private static String underJest(String spec) {
    return RecipeTester.of(new Standalone())
        .withFiles("--- node_modules/jest-preset-angular/package.json\n{}\n")
        .run(withImports(SHOP + "--- page.spec.ts\n" + spec + "\n"))
        .hasReasons()
        .text("page.spec.ts")
        .replaceAll("\\s+", " ");
  }

  @Test
  void jestKeepsAComponentThatNothingDeclaresWithoutChildren() {
    String override =
        ".overrideComponent(Page, { set: { imports: [], schemas: [NO_ERRORS_SCHEMA] }";
    assertThat(underJest("TestBed.createComponent(Page);")).contains("TestBed" + override);
    assertThat(
            underJest(
                "TestBed.configureTestingModule({ imports: [RouterModule.forRoot([{ path: '', component: Page }])] });"))
        .contains(override);
    assertThat(
            underJest(
                "TestBed.configureTestingModule({ imports: [ShopModule] }).createComponent(Page);"))
        .doesNotContain("override");
  }

  @Test
  void aModuleThatASpecLoadsHalfwayIsNotImportedUnreviewed() {
    String code =
        component("page", "<p gate></p>")
            + "--- gate.ts\n@Directive({ selector: '[gate]', standalone: false })\nexport class Gate { open() { return GateModule.open; } }\n"
            + "--- gate.module.ts\n@NgModule({ declarations: [Gate], exports: [Gate] })\nexport class GateModule { static open = true; }\n"
            + module("shop", "declarations: [Page], imports: [GateModule]")
            + """
            --- page.spec.ts
            import { TestBed } from '@angular/core/testing';
            import { MockDirective } from 'ng-mocks';
            %s
            import { Page } from './page';
            TestBed.configureTestingModule({ declarations: [Page, MockDirective(Gate)] });
            GateModule.open = false;
            """;
    String gate = "import { Gate } from './gate';";
    String module = "import { GateModule } from './gate.module';";
    RecipeTester tester = RecipeTester.of(new Standalone());
    String pinned = "// ngshift-ignore\n@Directive(";
    assertThat(
            tester
                .run(withImports(code.replace("@Directive(", pinned).formatted(gate + module)))
                .text("page.ts"))
        .contains("standalone: false");
    assertThat(
            tester
                .run(withImports(code.replace("@Directive(", pinned).formatted(module + gate)))
                .text("page.ts"))
        .contains("imports: [GateModule]");
  }

  @Test
  void keepsTheOrderOfWhatItDeclared() {
    assertThat(converted("TestBed.configureTestingModule({ declarations: [Card, Page] });"))
        .contains("imports: [Card, Page]");
  }

  @Test
  void keepsAChildOutThatASchemaHid() {
    assertThat(
            converted(
                "TestBed.configureTestingModule({\n  declarations: [Page],\n  schemas: [NO_ERRORS_SCHEMA],\n}).compileComponents();"))
        .endsWith(
            """
        })
          .overrideComponent(Page, { remove: { imports: [Card] }, add: { schemas: [NO_ERRORS_SCHEMA] } })
          .compileComponents();
        """);
  }

  @Test
  void keepsAStubInTheChildsPlace() {
    assertThat(
            converted(
                "@Component({ selector: 'x-card', standalone: false, template: '' })\nclass Stub {}\nTestBed.configureTestingModule({ declarations: [Page, Stub] });"))
        .contains("{ remove: { imports: [Card] }, add: { imports: [Stub] } }")
        .doesNotContain("standalone");
  }

  @Test
  void givesAHostTheImportsOfEveryTemplateThatItGets() {
    assertThat(
            converted(
                "@Component({ standalone: false, template: '' })\nclass Host {}\nTestBed.configureTestingModule({ declarations: [Host, Card] }).overrideTemplate(Host, '<x-card></x-card>');"))
        .contains("template: '', imports: [Card]");
  }

  private static Outcome host(String template, String members) {
    return RecipeTester.of(new Standalone())
        .run(
            withImports(
                """
        --- dial.ts
        export type Mode = 'on' | 'off';
        export interface Range { from: number; }
        @Directive({ selector: '[dial]', exportAs: 'dial' })
        export class Dial {
          @Input({ required: true }) dial!: Mode;
          @Input() step = 1;
          @Input() range?: Range;
          @Output() turned = new EventEmitter<number>();
        }
        --- mode.ts
        @Pipe({ name: 'mode' })
        export class ModePipe { transform(mode: 'on' | 'off', loud?: boolean) { return mode; } }
        --- dial.spec.ts
        @Component({ standalone: false, template: `%s` })
        class Host { %s }
        TestBed.configureTestingModule({ declarations: [Host], imports: [Dial, ModePipe] });
        """
                    .formatted(template, members)));
  }

  @Test
  void convertsAHostWhoseBindingsAreSureToPassTheirFirstTypeCheck() {
    host(
            "<p dial='on' [step]='size' [range]='range' (turned)='size = $event'>{{ 'off' | mode: true }}</p>",
            "size = 2; range!: Range;")
        .hasReasons();
    host(
            "<p [dial]='mode' (turned)='log($event)' *ngIf='mode'></p>",
            "mode: any; log(by: number) {}")
        .hasReasons();
    host("<p *ngFor='let range of ranges'>{{ range.from }}</p>", "ranges: Range[] = [];")
        .hasReasons();
  }

  @Test
  void leavesAHostDeclaredWhoseBindingsMightNot() {
    for (String template :
        List.of(
            "<p dial='dim'></p>",
            "<p [dial]='text'></p>",
            "<p dial='on' step='2'></p>",
            "<p dial='on' [step]='null'></p>",
            "<p dial='on' (turned)='text = $event'></p>",
            "<p dial='on' #it='dial'>{{ it.gone }}</p>",
            "{{ 'dim' | mode }}",
            "<p *ngIf='gone'></p>",
            "<ng-template [ngIf]='{ id: self.gone }'></ng-template>",
            "<p *ngFor='let range of ranges'>{{ range.to }}</p>")) {
      assertThat(
              host(template, "text = 'on'; ranges: Range[] = []; self!: Host;")
                  .hasReasons(StandaloneReason.SPEC_TEMPLATE_UNCHECKED)
                  .text("dial.spec.ts"))
          .contains("declarations: [Host]");
    }
  }

  @Test
  void movesMocks() {
    assertThat(
            converted(
                "TestBed.configureTestingModule({ declarations: [Page, MockComponent(Card)] });"))
        .contains("imports: [Page, MockComponent(Card)]")
        .doesNotContain("declarations", "override", "CommonModule");
  }

  @Test
  void takesTheMocksOfStandaloneClassesAlong() {
    assertThat(
            converted(
                "@Component({ selector: 'x-icon', template: '' })\nclass Icon {}\nTestBed.configureTestingModule({ declarations: [Card, MockComponent(Icon)] });"))
        .contains("imports: [Card, MockComponent(Icon)]")
        .doesNotContain("declarations");
  }

  @Test
  void keepsNgMocksFromMockingWhatBothAMockAndARealComponentImport() {
    String files =
        SHOP.replace("{{ 1 | json }}", "<p *ngIf=\"a\"></p>")
            + "--- page.spec.ts\nTestBed.configureTestingModule({ declarations: [Page, MockComponent(Card)] });\n";
    RecipeTester tester = RecipeTester.of(new Standalone());
    assertThat(tester.run(withImports(files)).text("page.spec.ts"))
        .contains("imports: [CommonModule, Page, MockComponent(Card)]");
    assertThat(
            tester
                .run(
                    withImports(
                        files
                            + "--- test.ts\nsetupZoneTestEnv();\nngMocks.globalKeep(CommonModule, true);\n"))
                .text("page.spec.ts"))
        .doesNotContain("CommonModule");
  }

  @Test
  void overridesNothingForAPipeThatTheSpecLacked() {
    String files =
        "--- loud.ts\n@Pipe({ name: 'loud', standalone: false })\nexport class Loud {}\n"
            + module("shop", "declarations: [Page, Loud], imports: [CommonModule]")
            + "--- page.spec.ts\nbeforeEach(() => { TestBed.configureTestingModule({ declarations: [Page] }); TestBed.createComponent(Page); });\n";
    RecipeTester tester = RecipeTester.of(new Standalone());
    assertThat(
            tester
                .run(withImports(component("page", "{{ 1 | loud }}") + files))
                .text("page.spec.ts"))
        .contains("imports: [Page]")
        .doesNotContain("override");
    assertThat(
            tester
                .run(
                    withImports(component("page", "<p *ngIf=\"false\">{{ 1 | loud }}</p>") + files))
                .text("page.spec.ts"))
        .doesNotContain("override");
  }

  private static final String STRICT =
      "--- test.ts\ngetTestBed().initTestEnvironment(a, b, { errorOnUnknownElements: true, errorOnUnknownProperties: true });\n";
  private static final String ALONE =
      "TestBed.configureTestingModule({ declarations: [Page] }).createComponent(Page);\n";

  private static String specOf(String template, String rest) {
    String shop =
        component("page", template)
            + component("card", "")
            + Sources.directive("bold")
            + module(
                "shop", "declarations: [Page, Card, Bold], imports: [CommonModule, RouterModule]");
    return RecipeTester.of(new Standalone())
        .run(withImports(shop + "--- page.spec.ts\n" + rest))
        .text("page.spec.ts");
  }

  @Test
  void overridesNothingThatAPassingTestCannotHaveRendered() {
    String hidden = "<p *ngIf=\"a\" bold><x-card></x-card></p>";
    assertThat(specOf(hidden, ALONE + STRICT)).doesNotContain("override");
    assertThat(
            specOf(
                hidden,
                ALONE
                    + "--- setup-jest.ts\nimport 'jest-preset-angular/setup-jest';\nconsole.error = (text) => { throw text; };\n"))
        .doesNotContain("override");
    assertThat(specOf("<a *ngIf=\"a\" [routerLink]=\"b\"></a>", ALONE + STRICT))
        .doesNotContain("override");
    assertThat(
            specOf(
                hidden,
                ALONE + "TestBed.overrideComponent(Page, { set: { providers: [] } });\n" + STRICT))
        .doesNotContain("remove");
    assertThat(
            specOf(
                "<p *ngIf=\"a; else none\"></p><ng-template #none><x-card></x-card></ng-template>",
                ALONE + STRICT))
        .doesNotContain("override");
    assertThat(specOf(hidden + "<i bold></i>", ALONE + STRICT))
        .contains("remove: { imports: [Bold] }");
  }

  @Test
  void overridesWhatATestMayHaveRenderedWithoutFailing() {
    String hidden = "<x-card *ngIf=\"a\"></x-card>";
    for (String rest :
        List.of(
            ALONE,
            ALONE + STRICT.replace("true", "false"),
            ALONE + "spyOn(console, 'error');\n" + STRICT,
            ALONE + "expect(show).toThrow();\n" + STRICT)) {
      assertThat(specOf(hidden, rest)).contains("remove: { imports: [Card] }");
    }
    assertThat(specOf("<a *ngIf=\"a\" routerLink=\"b\"></a>", ALONE + STRICT)).contains("override");
    assertThat(
            specOf(
                "<ng-template #row><x-card></x-card></ng-template><p [rows]=\"row\"></p>",
                ALONE + STRICT))
        .contains("override");
    assertThat(specOf("<a [routerLink]=\"b\"></a>", ALONE + STRICT)).contains("override");
  }

  @Test
  void overridesNothingInASpecThatFailsForWantOfAProvider() {
    String files =
        SHOP.replace("class Page {}", "class Page { constructor(trail: Trail) {} }")
            + "--- trail.ts\n@Injectable({ providedIn: 'root' })\nexport class Trail { route = inject(ActivatedRoute); }\n"
            + "--- page.spec.ts\nbeforeEach(() => { TestBed.configureTestingModule({ declarations: [Page]%s }); TestBed.createComponent(Page); });\n"
            + "--- test.ts\nsetupZoneTestEnv();\n%s";
    BinaryOperator<String> spec =
        (metadata, setUp) ->
            RecipeTester.of(new Standalone())
                .run(withImports(files.formatted(metadata, setUp)))
                .text("page.spec.ts");
    assertThat(spec.apply("", "")).doesNotContain("override");
    assertThat(spec.apply(", providers: [stubs]", "")).contains("override");
    assertThat(spec.apply("", "beforeEach(() => TestBed.configureTestingModule(common));\n"))
        .contains("override");
  }

  @Test
  void sortsItsImportsInAWorkspaceThatDoes() {
    String spec =
        "TestBed.configureTestingModule({ declarations: [Page, Card], imports: [FormsModule, ReactiveFormsModule, RouterModule] });\n";
    assertThat(converted(spec))
        .containsIgnoringWhitespaces("[Card, FormsModule, Page, ReactiveFormsModule, RouterModule");
    assertThat(
            converted(spec + module("other", "imports: [RouterModule, FormsModule, CommonModule]")))
        .containsIgnoringWhitespaces("[FormsModule, ReactiveFormsModule, RouterModule, Page, Card");
  }

  @Test
  void putsTheImportsWhereTheDeclarationsWere() {
    assertThat(
            converted(
                "TestBed.configureTestingModule({ declarations: [Page, Card], providers: [] });"))
        .contains("{ imports: [Page, Card], providers: [] }");
  }

  @Test
  void movesAMockWithinTheOverrideOfAModule() {
    assertThat(
            converted(
                "TestBed.overrideModule(Other, { set: { imports: [], declarations: [Own, MockComponent(Card)] } });"))
        .contains("imports: [MockComponent(Card)], declarations: [Own]");
    run("TestBed.overrideModule(Other, { set: { declarations: [MockComponent(Card)] } });")
        .hasReasons(
            StandaloneReason.SPEC_BUILDS_MODULE,
            CommonReason.DEPENDS_ON_REVIEW,
            StandaloneReason.MODULE_STILL_DECLARES);
  }

  @Test
  void movesTheDeclarationsOfAStory() {
    assertThat(
            converted("export default { decorators: [moduleMetadata({ declarations: [Card] })] };"))
        .contains("imports: [Card]");
  }

  @Test
  void namesTheSpecWhoseHelperBuildsTheModule() {
    Outcome outcome =
        run("function setUp(type: unknown) { TestBed.configureTestingModule({ declarations: [type] }); }\nsetUp(Page);")
            .hasReasons(
                StandaloneReason.SPEC_BUILDS_MODULE, StandaloneReason.MODULE_STILL_DECLARES);
    assertThat(outcome.findings())
        .anyMatch(finding -> finding.message().startsWith("page.spec.ts hands Page"));
    run("MockBuilder(Page);")
        .hasReasons(StandaloneReason.SPEC_BUILDS_MODULE, StandaloneReason.MODULE_STILL_DECLARES);
  }

  @Test
  void asksWhereASecondCallAddsChildren() {
    run("beforeEach(() => TestBed.configureTestingModule({ declarations: [Page] }));\nit('a', () => TestBed.configureTestingModule({ declarations: [Card] }));")
        .hasReasons(StandaloneReason.SPEC_SCOPE_DIFFERS, StandaloneReason.MODULE_STILL_DECLARES);
  }
}
