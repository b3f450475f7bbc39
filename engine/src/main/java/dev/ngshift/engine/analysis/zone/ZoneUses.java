package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Set;

/** Finds the code of a file that no notification can make independent of the zone. */
public record ZoneUses(Snapshot snapshot) {
  /** The accesses of {@code NgZone}'s members of which something holds. */
  public List<MemberAccess> members(Script script, Refresh fact) {
    return script.identifiers("NgZone").isEmpty()
            && script.classes().stream().allMatch(it -> it.extended().isEmpty())
        ? List.of()
        : script.root().descendants(MemberAccess.class).stream()
            .filter(access -> Callees.of(snapshot).accessed(access).has(fact))
            .toList();
  }

  /** The uses of the global that zone.js defines, but for tests of whether it is there. */
  public List<Identifier> globals(Script script) {
    List<Identifier> uses =
        script.identifiers("Zone").stream()
            .filter(name -> name.isReference() && !name.isInType() && isAmbient(name))
            .toList();
    return uses.stream().anyMatch(it -> it.parent().is(Kind.TYPE_OF_EXPRESSION)) ? List.of() : uses;
  }

  private boolean isAmbient(Node name) {
    Symbol symbol = Symbols.of(snapshot).resolve(name);
    return symbol instanceof Symbol.Global
        || symbol
            .declaredAs(Declaration.class)
            .filter(
                it ->
                    it.has(Kind.DECLARE_KEYWORD)
                        || it.parent().parent().has(Kind.DECLARE_KEYWORD)
                        || Workspace.isDeclarations(it.script().path()))
            .isPresent();
  }

  /**
   * The shown objects that are handed to a script or a library of which nothing is known, and which
   * may go on changing them on a timer of its own.
   */
  public List<Node> lentObjects(Script script) {
    return script.root().descendants(Call.class).stream()
        .flatMap(
            call ->
                call.arguments().stream()
                    .filter(
                        argument ->
                            isField(argument.unwrapped())
                                && isForeign(call)
                                && !isTakenAsUnknown(call, argument)
                                && isShownObject(argument.unwrapped())))
        .toList();
  }

  /**
   * A function that declares that it takes anything at all, as a logger does, has nothing to
   * change.
   */
  private boolean isTakenAsUnknown(Call call, Node argument) {
    int position = call.arguments().indexOf(argument);
    return Symbols.of(snapshot).resolve(call.callee()).declaredAs(FunctionLike.class).stream()
        .flatMap(function -> function.parameters().stream())
        .filter(it -> it.position() == position || (it.isRest() && it.position() < position))
        .flatMap(it -> it.type().stream())
        .anyMatch(type -> Set.of("unknown", "unknown[]").contains(type.text()));
  }

  /**
   * The subjects that observe another stream, with no callback between, and whose value a view
   * reads.
   */
  public List<Node> polledObservers(Script script) {
    ShownChanges changes = new ShownChanges(snapshot);
    return script.root().descendants(Call.class).stream()
        .filter(
            call ->
                call.arguments().size() == 1
                    && Streams.of(snapshot).is(call, StreamMethod.SUBSCRIBE))
        .map(call -> call.arguments().get(0))
        .filter(changes::isPolled)
        .toList();
  }

  /**
   * Where a hook that runs at every check reads a signal whose writes cannot be listed, such as a
   * {@code computed}. Its change starts no check that would run the hook.
   */
  public List<Node> polledSignals(Script script) {
    return script.classes().stream()
        .flatMap(
            type ->
                Audience.EVERY_CHECK.stream().sorted().flatMap(hook -> type.member(hook).stream()))
        .flatMap(hook -> hook.as(FunctionLike.class).stream())
        .flatMap(
            hook ->
                Effects.of(snapshot)
                    .ofCalling(hook)
                    .first(
                        touch -> touch.is(Touch.Sort.READS_SIGNAL) && !isSetInSight(touch.place()))
                    .stream())
        .map(Touch::entry)
        .toList();
  }

  /** An input or a query changes within a check, and each write of a plain signal gets a mark. */
  private boolean isSetInSight(Node read) {
    return read.as(Call.class).stream()
        .flatMap(call -> CallGraph.of(snapshot).declarationsOf(call.callee()).stream())
        .flatMap(signal -> signal.initializer().stream())
        .flatMap(value -> value.unwrapped().as(Call.class).stream())
        .map(call -> Symbols.of(snapshot).resolve(call.receiver().orElse(call.callee())))
        .anyMatch(
            maker ->
                maker.isFrom("@angular/core")
                    && maker.name().matches("signal|input|model|(view|content)Child(ren)?"));
  }

  private static boolean isField(Node path) {
    return path instanceof MemberAccess access
        && (access.isOnThis() || isField(access.receiver().unwrapped()));
  }

  private boolean isForeign(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    if (callee instanceof Callee.Workspace || !callee.facts().isEmpty()) {
      return false;
    }
    Node root = call.callee().unwrapped();
    while (root instanceof MemberAccess || root instanceof Call) {
      root = root.get(Role.EXPRESSION).unwrapped();
    }
    if (!(root instanceof Identifier)) {
      return false;
    }
    Symbol symbol = Symbols.of(snapshot).resolve(root);
    if (symbol instanceof Symbol.Imported imported) {
      return !imported.module().startsWith("@angular/")
          && !imported.isFrom("rxjs")
          && UnusedValues.include(snapshot, call);
    }
    boolean builtIn =
        symbol instanceof Symbol.Global
            && !symbol.name().equals("window")
            && Catalogue.listed().stream()
                .anyMatch(
                    api ->
                        api.module().equals(Api.GLOBAL)
                            && (api.owner().equals(symbol.name())
                                || api.member().equals(symbol.name())));
    return !builtIn && isAmbient(root);
  }

  private boolean isShownObject(Node path) {
    Node field = path;
    while (field instanceof MemberAccess access && !access.isOnThis()) {
      field = access.receiver().unwrapped();
    }
    return !Types.of(snapshot).typeOf(path).alternatives().stream()
            .allMatch(Type.Primitive.class::isInstance)
        && !new HiddenObjects(snapshot).isOfThePage(path)
        && CallGraph.of(snapshot).functionsNamedBy(path).stream().allMatch(FunctionLike::isAccessor)
        && CallGraph.of(snapshot).declarationsOf(field).stream()
            .anyMatch(it -> Audience.of(snapshot).of(it).exist());
  }
}
