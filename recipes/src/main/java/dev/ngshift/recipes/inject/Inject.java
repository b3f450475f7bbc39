package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns constructor parameters into calls of {@code inject()}. */
public final class Inject implements Recipe {
  private static final Option<Boolean> READONLY =
      Option.flag(
          "readonly",
          false,
          "Makes each injected field readonly, unless something assigns to it or a library exposes it.");
  private static final Option<FieldStyle.Naming> PRIVATE_FIELDS =
      Option.choice(
          "private-fields",
          FieldStyle.Naming.KEEP,
          "Names private fields as they are, `_name` or `#name`. A field keeps its name if some use could not follow.");
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "inject",
              "Turns constructor parameters into inject() calls",
              """
      A parameter property becomes a field at the top of its class, or beside those that inject already,
      and any other parameter a variable of the constructor. Each keeps its declared type and its
      comments, `@param` text included. A constructor that is left with nothing to do goes.

      A base class is converted together with all its subclasses, in specs too, if each passes on what
      the base would inject for itself. Where the base has to stay, as a library's does, a subclass
      calls `super(inject(...))`.

      Dependencies are created in their old order wherever the workspace's code could notice: one
      that has effects is then asked for before `super()`, or kept as a field. A default value stays
      only where a provider may give `undefined`. A string token is cast, as `inject()` does not
      declare it. `@Attribute` needs Angular 17.3.

      A spec that builds the class with `new` is converted with it: the arguments become providers of
      the test module, and the instance is built in `TestBed.runInInjectionContext`. Where the test has
      another use for its module, they go into an injector of their own. A class that other code builds
      with `new` keeps its constructor.

      The constructor of a class with an Angular decorator does not count as a library's public API.
      """)
          .needing(14, 0)
          .withOptions(READONLY, PRIVATE_FIELDS)
          .withReasons(InjectReason.values())
          .withExamples(
              new Example(
                  """
      import { Directive, ElementRef, Inject, LOCALE_ID, Optional } from '@angular/core';
      import { NgControl } from '@angular/forms';

      @Directive({ selector: '[appAmount]' })
      export class Amount {
        constructor(
          private host: ElementRef<HTMLInputElement>,
          @Inject(LOCALE_ID) readonly locale: string,
          @Optional() protected control: NgControl | null,
        ) {}

        focus() {
          this.host.nativeElement.focus();
        }
      }
      """,
                  """
      import { Directive, ElementRef, inject, LOCALE_ID } from '@angular/core';
      import { NgControl } from '@angular/forms';

      @Directive({ selector: '[appAmount]' })
      export class Amount {
        private host = inject<ElementRef<HTMLInputElement>>(ElementRef);
        readonly locale = inject(LOCALE_ID);
        protected control = inject(NgControl, { optional: true });

        focus() {
          this.host.nativeElement.focus();
        }
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Constructors constructors = new Constructors(snapshot);
    FieldStyle style = new FieldStyle(snapshot, options.get(READONLY), options.get(PRIVATE_FIELDS));
    Map<ClassDeclaration, Family> families = new HashMap<>();
    List<Finding> findings =
        Finding.all(
            snapshot.classes(),
            type ->
                constructors
                    .of(type)
                    .filter(it -> it.injects() && !constructors.isSpecsOwn(type))
                    .stream()
                    .map(
                        constructor ->
                            constructors
                                .obstacle(type)
                                .map(obstacle -> obstacle.manual(constructor.site()))
                                .orElseGet(
                                    () ->
                                        families
                                            .computeIfAbsent(
                                                constructors.top(type),
                                                top -> new Family(constructors, top, style))
                                            .finding(constructor)))
                    .toList());
    return SpecDoubts.ofSpies(snapshot, findings);
  }

  /** One for each class, to match the one constructor that a class has. */
  @Override
  public List<ClassDeclaration> modernSites(Snapshot snapshot) {
    Constructors constructors = new Constructors(snapshot);
    return References.of(snapshot).uses("@angular/core", "inject").stream()
        .flatMap(use -> use.ancestor(ClassDeclaration.class).stream())
        .distinct()
        .filter(type -> constructors.of(type).filter(InjectingConstructor::injects).isEmpty())
        .toList();
  }
}
