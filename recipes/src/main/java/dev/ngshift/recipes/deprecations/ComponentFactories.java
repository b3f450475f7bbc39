package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.BreakingChange;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.recipes.shared.specs.MethodStubs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Passes a component's class to {@code createComponent}, and drops the resolver that made its
 * factory.
 */
public final class ComponentFactories implements Recipe {
  private static final String CORE = "@angular/core";
  private static final String RESOLVER = "ComponentFactoryResolver";
  private static final String RESOLVE = "resolveComponentFactory";

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "component-factories",
            "Creates components from their class, without ComponentFactoryResolver",
            """
            A container's `createComponent` gets the class, and its index, injector and content as options. A resolver that
            is then unused is no longer injected. Other uses of resolvers and factories, which Angular 22 removes, are
            reported.
            """)
        .needing(13, 0)
        .withReasons(
            DeprecationReason.FACTORY_IS_USED_OTHERWISE,
            DeprecationReason.RESOLVER_OF_ANOTHER_INJECTOR,
            DeprecationReason.COMPONENT_IS_CHOSEN_LATER,
            DeprecationReason.RESOLVER_IS_PASSED_IN)
        .withExamples(
            new Example(
                """
            import { ComponentFactoryResolver, Directive, Type, ViewContainerRef } from '@angular/core';

            @Directive({ selector: '[slot]' })
            export class Slot {
              constructor(private container: ViewContainerRef, private resolver: ComponentFactoryResolver) {}

              show(type: Type<unknown>) {
                const factory = this.resolver.resolveComponentFactory(type);
                this.container.createComponent(factory, 0);
              }
            }
            """,
                """
            import { Directive, Type, ViewContainerRef } from '@angular/core';

            @Directive({ selector: '[slot]' })
            export class Slot {
              constructor(private container: ViewContainerRef) {}

              show(type: Type<unknown>) {
                this.container.createComponent(type, { index: 0 });
              }
            }
            """));
  }

  @Override
  public boolean worksInStages() {
    return true;
  }

  @Override
  public Optional<BreakingChange> breakingChange() {
    return Optional.of(
        new BreakingChange(RESOLVER, BreakingChange.Sort.REMOVED, AngularVersion.of(22, 0)));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Call> calls =
        snapshot.scriptsMentioning(RESOLVE).stream()
            .flatMap(script -> script.identifiers(RESOLVE).stream())
            .flatMap(name -> name.parent().calledBy().stream())
            .filter(call -> !(Callees.of(snapshot).of(call) instanceof Callee.Workspace))
            .toList();
    List<Node> names =
        Stream.of(RESOLVER, "ComponentFactory")
            .flatMap(name -> References.of(snapshot).uses(CORE, name).stream())
            .toList();
    return Stream.of(
            Finding.each(calls, call -> resolution(snapshot, call)),
            Finding.each(names, name -> mention(snapshot, name)))
        .flatMap(List::stream)
        .toList();
  }

  private static Finding resolution(Snapshot snapshot, Call call) {
    Site site = Site.of(call, Site.nameOf(call) + " " + RESOLVE);
    FactoryCall factory = FactoryCall.of(snapshot, call).orElse(null);
    if (factory == null) {
      return Finding.manual(site, DeprecationReason.FACTORY_IS_USED_OTHERWISE);
    }
    List<Objection> doubts = new ArrayList<>();
    Node resolver = call.receiver().orElse(call);
    if (!isOwn(snapshot, resolver)) {
      doubts.add(new Objection(DeprecationReason.RESOLVER_OF_ANOTHER_INJECTOR, resolver));
    }
    if (call.callee() instanceof MemberAccess method) {
      MethodStubs.of(snapshot, method).stream()
          .limit(1)
          .forEach(
              stub ->
                  doubts.add(
                      new Objection(
                          DeprecationReason.FACTORY_IS_USED_OTHERWISE,
                          stub,
                          "A spec stands in for the resolver.")));
    }
    factory
        .movedExpression()
        .ifPresent(
            moved -> doubts.add(new Objection(DeprecationReason.COMPONENT_IS_CHOSEN_LATER, moved)));
    return Objection.reviewOrSafe(
        doubts, site, "Passes the class to createComponent.", Fix.of(factory::write));
  }

  /**
   * Whether a component or directive has had the resolver injected, and so shares its module with
   * its containers.
   */
  private static boolean isOwn(Snapshot snapshot, Node resolver) {
    ClassDeclaration type = resolver.ancestor(ClassDeclaration.class).orElse(null);
    if (type == null
        || AngularClasses.of(snapshot).get(type).filter(AngularClass::hasHost).isEmpty()) {
      return false;
    }
    Optional<Declaration> holder =
        resolver instanceof MemberAccess access && access.isOnThis()
            ? Types.of(snapshot)
                .membersOf(Types.of(snapshot).instance(type), access.name())
                .stream()
                .findFirst()
            : Symbols.of(snapshot).resolve(resolver).declaredAs(Declaration.class);
    return holder.filter(it -> isInjected(snapshot, it)).isPresent();
  }

  private static boolean isInjected(Snapshot snapshot, Declaration holder) {
    return holder instanceof Parameter
        ? holder.parent().is(Kind.CONSTRUCTOR)
        : holder.is(Kind.PROPERTY_DECLARATION)
            && holder
                .initializer()
                .flatMap(value -> Dependency.ofCall(snapshot, value))
                .isPresent();
  }

  private static Finding mention(Snapshot snapshot, Node name) {
    Site site = Site.of(name, Site.nameOf(name) + " " + name.text());
    Declaration holder =
        name.ancestor(Declaration.class)
            .filter(
                it ->
                    Symbols.of(snapshot).resolve(name).isCore(RESOLVER) && isInjected(snapshot, it))
            .orElse(null);
    if (holder == null || isUsed(snapshot, holder)) {
      return Finding.manual(site, DeprecationReason.FACTORY_IS_USED_OTHERWISE);
    }
    if (!(holder.parent() instanceof FunctionLike constructor)) {
      return Finding.safe(
          site, "Removes the unused resolver.", Fix.of(edits -> edits.remove(holder)));
    }
    ClassDeclaration type = constructor.owner().orElseThrow();
    Optional<Node> caller =
        References.of(snapshot).uses(type).stream()
            .filter(
                use ->
                    (use.parent() instanceof Call call && call.callee().equals(use))
                        || use.parent().parent().is(Kind.HERITAGE_CLAUSE)
                        || (use.parent().parent() instanceof ObjectLiteral provider
                            && provider.property("deps").isPresent()))
            .findFirst();
    if (caller.isPresent() || AngularClasses.of(snapshot).get(type).isEmpty()) {
      return Finding.manual(site, DeprecationReason.RESOLVER_IS_PASSED_IN)
          .blockedBy(caller.stream().toList());
    }
    boolean emptied =
        constructor.parameters().size() == 1
            && constructor.statements().isEmpty()
            && type.extended().isEmpty();
    return Finding.safe(
        site,
        "Removes the unused resolver.",
        Fix.of(edits -> edits.remove(emptied ? constructor : holder)));
  }

  private static boolean isUsed(Snapshot snapshot, Declaration holder) {
    boolean member = !(holder instanceof Parameter parameter) || parameter.isProperty();
    return (member && !MemberUses.of(snapshot).of(holder).isEmpty())
        || (holder instanceof Parameter
            && holder
                .nameNode()
                .flatMap(it -> it.as(Identifier.class))
                .map(it -> !LexicalScopes.referencesTo(it).isEmpty())
                .orElse(true));
  }
}
