package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import java.util.List;
import java.util.Optional;

/** The edits that replace one operator, and give its class a {@code DestroyRef} if it needs one. */
final class Conversion {
  private static final String CORE = "@angular/core";

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final Stop stop;
  private final ClassDeclaration host;

  Conversion(Snapshot snapshot, Stop stop, ClassDeclaration host) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    this.stop = stop;
    this.host = host;
  }

  void state(Edits edits) {
    Call call = stop.call();
    String operator = edits.use(call, Stops.INTEROP, "takeUntilDestroyed");
    String argument = needsField(stop) ? "this." + field(edits) : "";
    Call merge = stop.merge().filter(it -> it.arguments().size() > 1).orElse(null);
    if (merge == null) {
      edits
          .replace(call.callee(), operator)
          .replace(
              call.arguments().get(0).span().to(call.arguments().get(call.arguments().size() - 1)),
              argument);
    } else {
      dropFrom(merge, edits);
      String gap =
          call.file().startsLine(call.start()) ? "\n" + call.file().indentAt(call.start()) : " ";
      edits.suffix(call.wrapped(), "," + gap + operator + "(" + argument + ")");
    }
    ClassDeclaration owner = stop.notifier().flatMap(Declaration::owner).orElse(host);
    edits.then(
        new DropDeadNotifier(
            owner.script().path(),
            owner.name(),
            stop.notifier().map(Declaration::name).orElse("")));
  }

  /** Takes the signal out of a {@code merge}, which goes if one stream is left in it. */
  private void dropFrom(Call merge, Edits edits) {
    if (merge.arguments().size() > 2 || !Comments.inside(merge).isEmpty()) {
      edits.remove(stop.signal());
      return;
    }
    Call call = stop.call();
    String other = merge.arguments().get(1 - merge.arguments().indexOf(stop.signal())).text();
    if (other.contains("\n") || !Comments.inside(call).isEmpty()) {
      edits.replace(merge, other);
    } else {
      edits.replace(call.file().span(call.callee().end(), call.end()), "(" + other + ")");
    }
  }

  private boolean needsField(Stop other) {
    return !InjectionContexts.of(snapshot).contain(other.call());
  }

  private String field(Edits edits) {
    Declaration existing =
        hierarchy.lineage(host).stream()
            .flatMap(type -> type.properties().stream())
            .filter(this::isUsableRef)
            .findFirst()
            .orElse(null);
    if (existing != null) {
      existing
          .modifier(Kind.PRIVATE_KEYWORD)
          .filter(keyword -> !host.contains(existing))
          .ifPresent(keyword -> edits.replace(keyword, "protected"));
      return existing.name();
    }
    ClassDeclaration holder =
        hierarchy.lineage(host).stream()
            .filter(type -> type == host || wantsField(type))
            .reduce((near, far) -> far)
            .orElse(host);
    return addField(holder, edits);
  }

  /** Adds the field in the manner of the class's notifier, and gives its name. */
  private String addField(ClassDeclaration holder, Edits edits) {
    Optional<Declaration> model =
        Stops.of(snapshot).in(holder).stream().flatMap(it -> it.notifier().stream()).findFirst();
    String prefix =
        model.filter(notifier -> notifier.name().startsWith("_")).isPresent() ? "_" : "";
    String name =
        Identifiers.firstFree(
            List.of(prefix + "destroyRef", prefix + "ownDestroyRef"),
            candidate -> hierarchy.isMemberNameTaken(holder, candidate));
    boolean inherited =
        hierarchy.withDescendants(holder).stream()
            .skip(1)
            .anyMatch(type -> Stops.of(snapshot).in(type).stream().anyMatch(this::needsField));
    InjectedFields fields = new InjectedFields(snapshot, holder);
    List<Declaration> injected = fields.group();
    boolean readonly =
        (injected.isEmpty() ? model.stream() : injected.stream())
            .allMatch(field -> field.has(Kind.READONLY_KEYWORD));
    String text =
        (inherited ? "protected " : "private ")
            + (readonly ? "readonly " : "")
            + name
            + " = "
            + edits.use(holder, CORE, "inject")
            + "("
            + edits.use(holder, CORE, "DestroyRef")
            + ")"
            + edits.layout(holder).semicolon();
    // Each of these places comes before every initialiser that could use the notifier.
    Optional<Declaration> notifier = model.filter(field -> field.parent() == holder);
    if (!injected.isEmpty()) {
      edits.addAfter(injected.get(injected.size() - 1), text);
    } else if (notifier.isPresent()) {
      edits.addBefore(notifier.get(), text);
    } else {
      fields.startGroup(text, edits);
    }
    return name;
  }

  /** Whether a base class is going to get a field of its own, which its subclasses then share. */
  private boolean wantsField(ClassDeclaration base) {
    return isEditable(base)
        && InjectionContexts.of(snapshot).constructionsOf(base).isEmpty()
        && Stops.of(snapshot).in(base).stream().anyMatch(this::needsField);
  }

  private static boolean isEditable(Node node) {
    return node.file().access() == Access.EDITABLE;
  }

  /** A field that holds this very instance's {@code DestroyRef}, and that the host may read. */
  private boolean isUsableRef(Declaration member) {
    boolean plainlyInjected =
        member instanceof Parameter
            ? member.decorators().isEmpty() && !member.isOptional()
            : InjectedFields.injects(snapshot, member)
                && member.initializer().orElseThrow().unwrapped().children(Role.ARGUMENTS).size()
                    == 1;
    return plainlyInjected
        && Types.of(snapshot).declared(member).is(CORE, "DestroyRef")
        && (host.contains(member)
            || !member.isPrivate()
            || (member.has(Kind.PRIVATE_KEYWORD) && isEditable(member)));
  }
}
