package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.BlindImports;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a class, or an instance of it, gets to code that may use it without its type. Every answer
 * covers the classes that extend it.
 */
public final class Escapes {
  static final Set<String> INSTANCE_HOLDERS = Set.of("instance", "componentInstance");

  private static final Set<String> DEBUG_ELEMENT_MAPS =
      Set.of("properties", "attributes", "styles", "classes");

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Types types;
  private final Handovers handovers;
  private final Map<ClassDeclaration, Reach> known = new HashMap<>();

  private Escapes(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    this.types = Types.of(snapshot);
    this.handovers = new Handovers(snapshot);
  }

  public static Escapes of(Snapshot snapshot) {
    return snapshot.shared(Escapes.class, Escapes::new);
  }

  /**
   * The places that pass on the class as a value, as to a dialog service, or an instance as {@code
   * any}. Specs are left out.
   */
  public List<Node> of(ClassDeclaration type) {
    return Collections.unmodifiableList(reach(type).untyped());
  }

  /** Whether a value of unknown type in a file can be an instance. */
  public boolean canReach(ClassDeclaration type, Script script) {
    return !of(type).isEmpty() || isObtainedIn(type, script);
  }

  /**
   * Whether a file gets instances in a way that may hide their class: in a list or stream, from an
   * untyped query, from a template, or by an import that cannot be followed.
   */
  public boolean isObtainedIn(ClassDeclaration type, Script script) {
    return obtainers(type).contains(script)
        || BlindImports.of(snapshot).usersOf(type.script()).contains(script);
  }

  Set<Script> obtainers(ClassDeclaration type) {
    return reach(type).holders();
  }

  /**
   * Whether only the files of the class's relatives and its {@link #obtainers} can have an
   * instance, as is so for most components.
   */
  boolean isConfined(ClassDeclaration type) {
    return reach(type).isConfined();
  }

  /**
   * Whether a value of unknown type is mere data of a library's object, such as {@code
   * form.value.address}, and so no instance of a directive.
   */
  public boolean isLibraryData(Node value) {
    if (!(value.unwrapped() instanceof MemberAccess access)
        || INSTANCE_HOLDERS.contains(access.name())
        || access.name().equals("component")
        || access.name().equals("context")) {
      return false;
    }
    if (DEBUG_ELEMENT_MAPS.contains(access.name()) && access.isInTest()) {
      return true;
    }
    Type holder = types.typeOf(access.receiver()).nonNull();
    return holder == Type.Opaque.UNKNOWN
        ? isLibraryData(access.receiver())
        : holder instanceof Type.Named named
            && named.symbol() instanceof Symbol.Imported
            && named.arguments().stream().allMatch(argument -> argument == Type.Opaque.UNKNOWN)
            && !named.symbol().isCore("QueryList")
            && !named.symbol().isCore("SimpleChanges")
            && !named.symbol().isFrom("rxjs");
  }

  /**
   * The places that take members of an instance by a computed key or all at once, as {@code
   * Object.assign} does; in specs too.
   */
  public List<Node> byKey(ClassDeclaration type) {
    return Collections.unmodifiableList(reach(type).byKey());
  }

  /** The places outside specs from which an instance may be created that no template binds. */
  public List<Node> creations(ClassDeclaration type) {
    return Collections.unmodifiableList(reach(type).creations());
  }

  /**
   * The places that take an instance as another type which has a member of this name: an interface,
   * a token's type, or a library's.
   */
  public List<Node> contracts(Declaration member) {
    ClassDeclaration type = member.owner().orElseThrow();
    List<Node> found = new ArrayList<>();
    hierarchy
        .relatives(type)
        .forEach(
            relative ->
                relative.implemented().stream()
                    .filter(contract -> declares(types.written(contract), member.name(), 0))
                    .forEach(found::add));
    reach(type).retyped().stream()
        .filter(handover -> declares(handover.as(), member.name(), 0))
        .forEach(handover -> found.add(handover.value()));
    return found;
  }

  /** The other types as which code outside specs takes an instance. */
  public List<Type> takenAs(ClassDeclaration type) {
    return reach(type).retypedInSources().map(Handovers.Handover::as).distinct().toList();
  }

  private boolean declares(Type type, String name, int depth) {
    if (!types.membersOf(type, name).isEmpty()) {
      return true;
    }
    for (Type part : depth < 8 ? type.alternatives() : List.<Type>of()) {
      if (part instanceof Type.Named named) {
        // The CDK's key managers skip the items whose `disabled` is truthy.
        if (named.symbol().name().endsWith("KeyManager")) {
          return name.equals("disabled");
        }
        boolean isHook =
            named.symbol().isFrom("@angular/core") || named.symbol().isFrom("@angular/router");
        Declaration declaration =
            isHook ? null : Symbols.of(snapshot).declaration(named.symbol()).orElse(null);
        if (declaration != null
            && (declaration.children(Declaration.class).stream()
                    .anyMatch(member -> member.name().equals(name))
                || declaration.children(Role.HERITAGE_CLAUSES).stream()
                    .flatMap(clause -> clause.children().stream())
                    .anyMatch(base -> declares(types.written(base), name, depth + 1)))) {
          return true;
        }
      }
    }
    return false;
  }

  private Reach reach(ClassDeclaration type) {
    return known.computeIfAbsent(type, key -> new Reach(snapshot, handovers, type));
  }
}
