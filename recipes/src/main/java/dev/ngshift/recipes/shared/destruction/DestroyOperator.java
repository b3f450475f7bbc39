package dev.ngshift.recipes.shared.destruction;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import dev.ngshift.recipes.shared.specs.SpecConstruction;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Writes {@code takeUntilDestroyed}, and gives its class a {@code DestroyRef} if it needs one. All
 * fixes of one search must give the same two functions, so that they agree on the field.
 *
 * @param sites the places in a class at which the recipe may write the operator
 * @param model a field that a new one replaces, and whose manner it takes
 */
public record DestroyOperator(
    Snapshot snapshot,
    Function<ClassDeclaration, List<Call>> sites,
    Function<ClassDeclaration, Optional<Declaration>> model) {
  public static final String INTEROP = "@angular/core/rxjs-interop";
  private static final String CORE = "@angular/core";

  /** The last overload of {@code pipe} that keeps the type of its values. */
  private static final int MOST_OPERATORS = 9;

  public String name(Call site, Edits edits) {
    return edits.use(site, INTEROP, "takeUntilDestroyed");
  }

  /** Nothing in an injection context, else the field. */
  public String argument(Call site, ClassDeclaration host, Edits edits) {
    SpecConstruction.giveContexts(snapshot, host, edits);
    return needsField(site) ? "this." + field(host, edits) : "";
  }

  /**
   * Makes it the last operator before a {@code subscribe}.
   *
   * @param indent gives the indentation of a new line from that of the line at an offset
   */
  public void append(
      Call subscribe,
      ClassDeclaration host,
      Edits edits,
      IntFunction<String> indent,
      BiConsumer<Located, String> replace) {
    String operator = name(subscribe, edits) + "(" + argument(subscribe, host, edits) + ")";
    SourceFile file = subscribe.file();
    if (subscribe.receiver().orElseThrow() instanceof Call pipe
        && Streams.of(snapshot).is(pipe, StreamMethod.PIPE)
        && !pipe.arguments().isEmpty()
        && pipe.arguments().size() < MOST_OPERATORS) {
      Node last = pipe.arguments().get(pipe.arguments().size() - 1);
      String gap = file.startsLine(last.start()) ? "\n" + indent.apply(last.start()) : " ";
      replace.accept(file.span(last.end(), last.end()), "," + gap + operator);
    } else {
      int name = ((MemberAccess) subscribe.callee().unwrapped()).key().start();
      String gap = file.startsLine(name - 1) ? "\n" + indent.apply(name) : "";
      replace.accept(file.span(name, name), "pipe(" + operator + ")" + gap + ".");
    }
  }

  private boolean needsField(Call site) {
    return !InjectionContexts.of(snapshot).contain(site);
  }

  private boolean needsField(ClassDeclaration type) {
    return sites.apply(type).stream().anyMatch(this::needsField);
  }

  private String field(ClassDeclaration host, Edits edits) {
    List<ClassDeclaration> lineage = Hierarchy.of(snapshot).lineage(host);
    Declaration existing =
        lineage.stream()
            .flatMap(type -> type.properties().stream())
            .filter(member -> isUsableRef(member, host))
            .findFirst()
            .orElse(null);
    if (existing != null) {
      existing
          .modifier(Kind.PRIVATE_KEYWORD)
          .filter(keyword -> !host.contains(existing))
          .ifPresent(keyword -> edits.replace(keyword, "protected"));
      return existing.name();
    }
    return addField(
        lineage.stream()
            .filter(type -> type == host || wantsField(type))
            .reduce((near, far) -> far)
            .orElse(host),
        edits);
  }

  private String addField(ClassDeclaration holder, Edits edits) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    Optional<Declaration> like = model.apply(holder);
    String prefix = like.filter(field -> field.name().startsWith("_")).isPresent() ? "_" : "";
    String name =
        Identifiers.firstFree(
            List.of(prefix + "destroyRef", prefix + "ownDestroyRef"),
            candidate -> hierarchy.isMemberNameTaken(holder, candidate));
    boolean inherited =
        hierarchy.withDescendants(holder).stream().skip(1).anyMatch(this::needsField);
    InjectedFields fields = new InjectedFields(snapshot, holder);
    List<Declaration> injected = fields.group();
    boolean readonly =
        (injected.isEmpty() ? like.stream() : injected.stream())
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
    // Each of these places comes before every initialiser that could use the old field.
    Optional<Declaration> replaced = like.filter(field -> field.parent() == holder);
    if (!injected.isEmpty()) {
      edits.addAfter(injected.get(injected.size() - 1), text);
    } else if (replaced.isPresent()) {
      edits.addBefore(replaced.get(), text);
    } else {
      fields.startGroup(text, edits);
    }
    return name;
  }

  /** Whether a base class is going to get a field of its own, which its subclasses then share. */
  private boolean wantsField(ClassDeclaration base) {
    return isEditable(base)
        && InjectionContexts.of(snapshot).constructionsOf(base).isEmpty()
        && needsField(base);
  }

  private static boolean isEditable(Node node) {
    return node.file().access() == Access.EDITABLE;
  }

  /** A field that holds this very instance's {@code DestroyRef}, and that the host may read. */
  private boolean isUsableRef(Declaration member, ClassDeclaration host) {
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
