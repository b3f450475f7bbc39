package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns interceptor classes into functions, and {@code HttpClientModule} into {@code
 * provideHttpClient}.
 */
public final class FunctionalInterceptors implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "functional-interceptors",
              "Turns interceptor classes into functions, and HttpClientModule into provideHttpClient()",
              """
      `HttpClientModule` becomes `provideHttpClient(withInterceptorsFromDi())`, unless that would undo
      another provider of the client, in the application or in a spec. Then each class becomes a function
      in `withInterceptors`, which injects its dependencies first, so that callbacks can still use them.
      They are created when the function first runs, and no longer all before the first request.

      The chain keeps its order. Classes that stay, those of libraries too, run as one block, so only
      those before and after that block are converted. `withInterceptorsFromDi()` goes when no class is left.
      A provider that the browser's and the server's configuration share joins the chain of each. Fields that outlive a request move into a small service of the root, and static fields become
      variables of the file. A class stays if its state cannot move, if it is used elsewhere, or if it also serves a second `HttpClient`.
      """)
          .needing(15, 0)
          .withReasons(InterceptorReason.values())
          .withExamples(
              new Example(
                  """
      import { HTTP_INTERCEPTORS, HttpClientModule, HttpHandler, HttpRequest } from '@angular/common/http';
      import { Injectable, NgModule } from '@angular/core';
      import { Session } from './session';

      @Injectable()
      export class KeyInterceptor {
        constructor(private session: Session) {}

        intercept(request: HttpRequest<unknown>, next: HttpHandler) {
          return next.handle(request.clone({ setHeaders: { Key: this.session.key } }));
        }
      }

      @NgModule({
        imports: [HttpClientModule],
        providers: [{ provide: HTTP_INTERCEPTORS, useClass: KeyInterceptor, multi: true }],
      })
      export class ApiModule {}
      """,
                  """
      import {
        HttpHandlerFn,
        HttpInterceptorFn,
        HttpRequest,
        provideHttpClient,
        withInterceptors,
      } from '@angular/common/http';
      import { inject, NgModule } from '@angular/core';
      import { Session } from './session';

      export const keyInterceptor: HttpInterceptorFn = (request: HttpRequest<unknown>, next: HttpHandlerFn) => {
        const session = inject(Session);

        return next(request.clone({ setHeaders: { Key: session.key } }));
      };

      @NgModule({
        providers: [
          provideHttpClient(withInterceptors([keyInterceptor])),
        ],
      })
      export class ApiModule {}
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean worksInStages() {
    return true;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Finding> findings =
        new ArrayList<>(
            Finding.each(
                References.of(snapshot).uses(HttpEntries.HTTP, "HttpClientModule"),
                use -> new ClientModuleUse(snapshot, use).finding()));
    Map<List<Call>, List<InterceptorClass>> chains = new LinkedHashMap<>();
    findings.addAll(
        Finding.all(classes(snapshot), type -> judge(snapshot, type, chains).stream().toList()));
    chains.forEach(
        (setups, members) ->
            findings.addAll(
                Finding.all(
                    setups.subList(0, 1),
                    first -> {
                      Map<InterceptorClass, Finding> found =
                          new ChainEdit(snapshot, setups, members).findings();
                      return members.stream().map(found::get).toList();
                    })));
    return findings;
  }

  private static List<ClassDeclaration> classes(Snapshot snapshot) {
    return snapshot.scriptsMentioning("intercept").stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> type.member("intercept").isPresent())
        .flatMap(type -> Hierarchy.of(snapshot).withDescendants(type).stream())
        .distinct()
        .filter(type -> !type.isInTest() && isInterceptor(snapshot, type))
        .toList();
  }

  private static boolean isInterceptor(Snapshot snapshot, ClassDeclaration type) {
    return type.implemented().stream()
            .anyMatch(it -> Symbols.of(snapshot).is(it, HttpEntries.HTTP, "HttpInterceptor"))
        || References.of(snapshot).uses(type).stream()
            .anyMatch(use -> InterceptorClass.isRegistration(snapshot, use));
  }

  /** Empty for a class that can go as far as its chain allows; that one is added to the chain. */
  private static Optional<Finding> judge(
      Snapshot snapshot, ClassDeclaration type, Map<List<Call>, List<InterceptorClass>> chains) {
    Site site = Site.of(type);
    if (!(type.member("intercept").orElse(null) instanceof FunctionLike intercept)) {
      return Optional.of(
          new Objection(
                  InterceptorReason.INTERCEPTOR_NEEDS_CLASS,
                  site,
                  "'intercept' is inherited, or is not a method.")
              .manual(site));
    }
    InterceptorClass interceptor = new InterceptorClass(snapshot, intercept);
    Optional<Node> provider = interceptor.registration();
    Optional<Objection> obstacle = interceptor.obstacle().or(interceptor::obstacleInChain);
    if (obstacle.isPresent()) {
      return Optional.of(obstacle.get().manual(site));
    } else if (provider.isEmpty()) {
      Fix fix = Fix.of(edits -> interceptor.write(List.of(), edits));
      return Optional.of(
          Objection.reviewOrSafe(
              interceptor.doubt(),
              site,
              "Turns the class, which no application provides, into a function.",
              fix));
    }
    chains
        .computeIfAbsent(Chains.of(snapshot).setupsOf(provider.get()), key -> new ArrayList<>())
        .add(interceptor);
    return Optional.empty();
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return Stream.of("HttpInterceptorFn", "provideHttpClient")
        .flatMap(name -> References.of(snapshot).uses(HttpEntries.HTTP, name).stream())
        .filter(use -> !use.isInTest())
        .toList();
  }
}
