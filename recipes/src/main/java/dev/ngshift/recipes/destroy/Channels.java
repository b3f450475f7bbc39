package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What streams listen to, and what calls write to. A channel is the declaration of a subject or of
 * something that holds one, or one of the {@link Shared} sorts.
 */
final class Channels {
  private static final List<String> FORM_WRITES =
      List.of(
          "reset",
          "setValue",
          "patchValue",
          "addControl",
          "removeControl",
          "setControl",
          "removeAt",
          "enable",
          "disable",
          "updateValueAndValidity");
  private static final List<String> SUBJECT_WRITES = List.of("next", "emit", "error");

  /** The names of all methods that write to a channel. */
  static final List<String> WRITES =
      Stream.of(FORM_WRITES, SUBJECT_WRITES, List.of("dispatch", "dispatchEvent"))
          .flatMap(List::stream)
          .toList();

  /** Channels that cannot be told apart by a declaration. */
  private enum Shared {
    FORM,
    STORE,
    DOM,
    HANDED_SUBJECT,
    ANY_SUBJECT
  }

  private final Snapshot snapshot;
  private final CallGraph graph;

  Channels(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
  }

  /** The channels that a method writes to when it is called. */
  Set<Object> writtenBy(Node callee) {
    if (!(callee.unwrapped() instanceof MemberAccess method)) {
      return Set.of();
    }
    if (SUBJECT_WRITES.contains(method.name())) {
      return behind(method.receiver());
    }
    return switch (method.name()) {
      case "dispatch" -> Set.of(Shared.STORE);
      case "dispatchEvent" -> Set.of(Shared.DOM);
      default ->
          FORM_WRITES.contains(method.name()) && graph.functionsNamedBy(method).isEmpty()
              ? Set.of(Shared.FORM)
              : Set.of();
    };
  }

  /** The channels that get what is sent to a subject, under whatever name it goes here. */
  Set<Object> behind(Node subject) {
    Set<Object> channels = new LinkedHashSet<>();
    addHolders(subject, channels);
    return channels;
  }

  private void addHolders(Node subject, Set<Object> channels) {
    Node at =
        subject.unwrapped() instanceof Call call && !call.isNew()
            ? call.callee()
            : subject.unwrapped();
    List<Declaration> holders = graph.declarationsOf(at);
    if (holders.isEmpty()
        && at instanceof MemberAccess element
        && (element.isIndexed() || element.calledBy().isPresent())) {
      addHolders(element.receiver(), channels);
    } else if (at instanceof Binary || at.is(Kind.CONDITIONAL_EXPRESSION)) {
      at.children().forEach(part -> addHolders(part, channels));
    }
    for (Declaration holder : holders) {
      if (isHandedIn(holder)) {
        channels.addAll(List.of(Shared.HANDED_SUBJECT, Shared.ANY_SUBJECT));
      } else if (channels.add(holder)) {
        if (!Stops.of(snapshot).isNotifier(holder)
            && holder
                .owner()
                .flatMap(AngularClasses.of(snapshot)::get)
                .filter(AngularClass::hasHost)
                .isEmpty()) {
          channels.add(Shared.ANY_SUBJECT);
        }
        valuesOf(holder).forEach(value -> addHolders(value, channels));
      }
    }
  }

  /** Adds the channels that can make an expression's stream emit. */
  void addSources(Node expression, Set<Object> channels) {
    if (expression.kind().isType() || Stops.of(snapshot).endsOnDestruction(expression)) {
      return;
    }
    switch (expression instanceof MemberAccess access
        ? access.name()
        : Pipeline.rxjsName(Symbols.of(snapshot), expression)) {
      case "valueChanges", "statusChanges" -> channels.add(Shared.FORM);
      case "select", "store" -> channels.add(Shared.STORE);
      case "fromEvent" -> channels.add(Shared.DOM);
      default -> {}
    }
    for (Declaration declaration : graph.declarationsOf(expression)) {
      if (!(declaration instanceof ClassDeclaration) && channels.add(declaration)) {
        if (isStream(declaration)) {
          channels.add(isHandedIn(declaration) ? Shared.ANY_SUBJECT : Shared.HANDED_SUBJECT);
        }
        valuesOf(declaration).forEach(value -> addSources(value, channels));
      }
    }
    expression.children().forEach(part -> addSources(part, channels));
  }

  private boolean isHandedIn(Declaration member) {
    return !Symbols.of(snapshot).decorators(member, "Input").isEmpty()
        || member
            .initializer()
            .map(Types.of(snapshot)::typeOf)
            .filter(type -> type.is("@angular/core", "InputSignal"))
            .isPresent();
  }

  private boolean isStream(Declaration declaration) {
    return Types.of(snapshot).declared(declaration).nonNull() instanceof Type.Named named
        && (named.symbol().isFrom("rxjs") || named.symbol().isCore("EventEmitter"));
  }

  private List<Node> valuesOf(Declaration declaration) {
    if (declaration instanceof FunctionLike function) {
      return function.returned();
    }
    if (declaration instanceof Parameter parameter) {
      return isStream(parameter)
          ? graph.argumentsFor(parameter).stream()
              .filter(MemberUse.InCode.class::isInstance)
              .map(argument -> (Node) argument.syntax())
              .toList()
          : List.of();
    }
    if (declaration.initializer().isPresent()) {
      return declaration.initializer().stream().toList();
    }
    return declaration.script().mentions(declaration.name()).stream()
        .map(name -> declaration.owner().isPresent() ? name.parent() : name)
        .filter(Node::isWritten)
        .flatMap(target -> target.wrapped().parent().as(Binary.class).map(Binary::right).stream())
        .toList();
  }
}
