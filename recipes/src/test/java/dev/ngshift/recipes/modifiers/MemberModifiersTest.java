package dev.ngshift.recipes.modifiers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class MemberModifiersTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new MemberModifiers());

  private static String component(String template, String members) {
    return "import { Component, Input, inject, input, signal } from '@angular/core';\nclass Api {}\n@Component({ selector: 'x-tag', template: '"
        + template
        + "' })\nexport class Tag {\n"
        + members.indent(2)
        + "}\n";
  }

  @Test
  void aMemberThatIsAssignedStaysWritable() {
    assertThat(
            RECIPE
                .run(
                    component(
                            "",
                            "a = inject(Api);\nb = inject(Api);\nconstructor(private c: Api) {}")
                        + "declare const tag: Tag;\ntag.b = new Api();\n")
                .text())
        .contains("  readonly a = ", "  b = ", "private readonly c: Api");
  }

  @Test
  void aTwoWayBindingDoesNotAssignToASignal() {
    assertThat(RECIPE.run(component("<input [(value)]=\"name\">", "name = signal(1);")).text())
        .contains("protected readonly name = ");
  }

  @Test
  void bothAccessorsBecomeProtected() {
    assertThat(
            RECIPE
                .run(
                    component(
                        "{{ size }}{{ load() }}",
                        "get size() { return 1; }\npublic set size(value) {}\nasync load() {}"))
                .text())
        .contains("protected get size", "protected set size", "protected async load");
  }

  @Test
  void inputsAndWhatASpecOrAnInterfaceNeedsStayPublic() {
    RECIPE.refuses(
        component(
                    "{{ a }}{{ b() }}{{ c }}{{ d }}",
                    "@Input() a = 1;\nreadonly b = input(1);\nc = 1;\nd = 1;\nunused = 1;")
                .replace("class Tag", "class Tag implements Sized")
            + "interface Sized { d: number }\n--- a.spec.ts\nimport { Tag } from './app';\nexpect(new Tag().c);\n");
  }

  @Test
  void anAccessThatTheCompilerDoesNotCheckIsNoObstacle() {
    assertThat(
            RECIPE
                .run(
                    component(
                        "{{ size }}", "size = 1;\nload(data: any) { this.size = data.box.size; }"))
                .text())
        .contains("protected size");
  }

  @Test
  void anInstanceThatMayFillATypeKeepsItsMembersPublic() {
    RECIPE.refuses(
        component("{{ size }}", "size = 1;\nconstructor() { register(this); }"),
        ModifierReason.MEMBER_MAY_FILL_A_TYPE);
    RECIPE.refuses(
        component("{{ size }}", "size = 1;") + "export const args: Partial<Tag> = { size: 2 };\n",
        ModifierReason.MEMBER_MAY_FILL_A_TYPE);
  }
}
