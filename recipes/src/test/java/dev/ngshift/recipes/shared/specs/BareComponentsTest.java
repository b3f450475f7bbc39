package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.classstyle.ClassStyleBindings;
import dev.ngshift.recipes.controlflow.ControlFlow;
import java.util.List;
import org.junit.jupiter.api.Test;

class BareComponentsTest {
  private static String tested(String spec) {
    return """
        --- note.ts
        import { Component } from '@angular/core';
        @Component({ standalone: false, template: `<p *ngIf="open" [ngClass]="{ open: open }"></p>` })
        export class Note { open = true; }
        --- note.module.ts
        import { CommonModule } from '@angular/common';
        import { NgModule } from '@angular/core';
        import { Note } from './note';
        @NgModule({ declarations: [Note], imports: [CommonModule] })
        export class NoteModule {}
        --- note.spec.ts
        import { TestBed } from '@angular/core/testing';
        import { Note } from './note';
        %s
        TestBed.createComponent(Note);
        """
        .formatted(spec);
  }

  @Test
  void builtInSyntaxWouldWorkWhereTheDirectiveWasMissing() {
    for (Recipe recipe : List.of(new ControlFlow(), new ClassStyleBindings())) {
      RecipeTester tester = RecipeTester.of(recipe);
      tester.refuses(tested(""), CommonReason.SPEC_LACKS_DIRECTIVES);
      tester.refuses(
          tested("TestBed.overrideComponent(Note, { set: { imports: [] } });"),
          CommonReason.SPEC_LACKS_DIRECTIVES);
    }
  }

  @Test
  void otherWaysToRenderTheComponentOrToNameItDeclareNothing() {
    for (String code :
        List.of(
            "TestBed.configureTestingModule({}).createComponent(Note);",
            "container.createComponent(Note);",
            "TestBed.inject(Dialog).open(Note);",
            "import { createComponent } from '@angular/core';\ncreateComponent(Note, options);",
            "import { ComponentPortal } from '@angular/cdk/portal';\nnew ComponentPortal(Note);",
            "spyOn(Note.prototype, 'close');",
            "expect(shown instanceof Note).toEqual(jasmine.any(Note));",
            "TestBed.configureTestingModule({ providers: [Note, { provide: Base, useClass: Note }] });",
            "element.injector.get(Note);")) {
      RecipeTester.of(new ControlFlow()).refuses(tested(code), CommonReason.SPEC_LACKS_DIRECTIVES);
    }
  }

  @Test
  void aSpecThatNavigatesTheProgramsRoutesRendersTheirComponents() {
    String source =
        tested("")
            .replace(
                "import { Note } from './note';\n\nTestBed.createComponent(Note);",
                """
        import { RouterTestingHarness } from '@angular/router/testing';
        import { routes } from './routes';
        TestBed.configureTestingModule({ providers: [provideRouter(routes)] });
        RouterTestingHarness.create('/note');
        --- routes.ts
        import { Note } from './note';
        export const routes = [{ path: 'note', component: Note }];""");
    RecipeTester tester = RecipeTester.of(new ControlFlow());
    tester.refuses(source, CommonReason.SPEC_LACKS_DIRECTIVES);
    tester.run(source.replace("RouterTestingHarness", "Other")).hasReasons();
    tester
        .run(
            source.replace(
                "[{ path: 'note', component: Note }]",
                "[{ path: '', component: Shell, children: [{ path: 'note', component: Note }] }]"))
        .hasReasons();
  }

  @Test
  void aSpecThatDeclaresTheComponentOrLoadsItsModuleHasTheDirectives() {
    RecipeTester tester = RecipeTester.of(new ControlFlow());
    tester.run(tested("TestBed.configureTestingModule({ declarations: [Note] });")).hasReasons();
    tester.run(tested("import './note.module';")).hasReasons();
  }
}
