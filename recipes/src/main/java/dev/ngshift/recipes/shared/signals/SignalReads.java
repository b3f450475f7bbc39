package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns the reads of one member into calls of a signal. Type checkers narrow a second read but not
 * a second call, so where code relied on that it gets a local, or {@code !} if the value may change
 * in between; a template gets an alias, or else {@code !} or {@code $any}.
 *
 * <p>Add every read, then ask for {@link #lost} and state the edits with {@link #applyTo}.
 */
public final class SignalReads {

  private final Snapshot snapshot;
  private final String name;
  private final Optional<Node> valueType;
  private final List<Read> reads = new ArrayList<>();
  private Predicate<Node> mayChange = SignalReads::mayRunCheck;
  private boolean widened;
  private @Nullable Repairs repairs;

  /**
   * Starts with no reads.
   *
   * @param name the signal's name, which the reads get if they have another
   * @param valueType the type of its value, where the source spells one
   */
  public SignalReads(Snapshot snapshot, String name, Optional<Node> valueType) {
    this.snapshot = snapshot;
    this.name = name;
    this.valueType = valueType;
  }

  /** Adds a use whose value is the member's own: {@code x} becomes {@code x()}. */
  public SignalReads add(MemberUse use) {
    return add(use, use.syntax(), false);
  }

  /**
   * Adds a use that the code around it reads: {@code x$.value} becomes {@code x()}.
   *
   * @param value the node or template expression that starts with the use and gives the value
   * @param untracked whether effects must not notice the call; only for TypeScript
   */
  public SignalReads add(MemberUse use, Located value, boolean untracked) {
    reads.add(new Read(use, value, untracked));
    return this;
  }

  /**
   * Says that the value's type gains {@code undefined}, so that every read that needs a value gets
   * {@code !}.
   */
  public SignalReads widened() {
    widened = true;
    return this;
  }

  /**
   * Says which nodes may change the value when they are evaluated. By default only change detection
   * does.
   */
  public SignalReads changedBy(Predicate<Node> test) {
    mayChange = test;
    return this;
  }

  /**
   * The reads that cannot become calls that compile: destructuring, and narrowing by type where no
   * local fits.
   */
  public List<Located> lost() {
    return List.copyOf(repairs().lost);
  }

  /**
   * A read that would cost a message its translations, which makes the fix one for review, with
   * {@link SignalReason#MESSAGE_ID_CHANGES}. Other messages keep theirs.
   */
  public Optional<MemberUse> untranslated() {
    return reads.stream().map(Read::use).filter(new Translations(snapshot)::areLostAt).findFirst();
  }

  /**
   * Whether a read of a field that holds one of several literals may compile only where an
   * assignment has told which.
   */
  public static boolean needsOneLiteral(Snapshot snapshot, Declaration field, MemberUse read) {
    return read.syntax() instanceof Node node
        && new Chain.Step(
                node, "", Types.of(snapshot).declared(field), field.type(), Chain.Demand.PASSED)
            .isChoice()
        && new CodeChains(snapshot)
            .receiversOf(node).stream()
                .anyMatch(
                    it ->
                        CodeChains.hasOwnType(it)
                            && !it.type()
                                .orElseThrow()
                                .text()
                                .contains(field.type().orElseThrow().text()));
  }

  /** States the edits. */
  public void applyTo(Edits edits) {
    Repairs repairs = repairs();
    Set<Read> direct = new LinkedHashSet<>(reads);
    Map<String, List<Node>> given = new HashMap<>();
    for (SharedLocal local : repairs.locals) {
      Node function = Routine.around(local.statement()).node();
      String variable =
          local.freeName(
              name,
              taken ->
                  given.getOrDefault(taken, List.of()).stream()
                      .anyMatch(other -> other.contains(function) || function.contains(other)));
      given.computeIfAbsent(variable, key -> new ArrayList<>()).add(function);
      Read first = local.reads().get(0);
      Rewrite call = new Rewrite(first.value());
      spell(edits, first, "", call::replace);
      edits.claim(
          List.of(Routine.around(local.statement()), variable), first.receiver() + "." + name);
      edits.addBefore(
          local.statement(),
          "const " + variable + " = " + call.text() + edits.layout(local.statement()).semicolon());
      local.reads().forEach(read -> edits.replace(read.value(), variable));
      local.reads().forEach(direct::remove);
    }
    for (BlockAlias alias : repairs.aliases) {
      Read guard = alias.guard().read();
      spell(edits, guard, "; as " + guard.value().text(), edits::replace);
      direct.remove(guard);
      alias.inside().forEach(chain -> direct.remove(chain.read()));
    }
    Set<Located> asserted = new LinkedHashSet<>(repairs.asserted);
    for (Located untyped : repairs.untyped) {
      asserted.remove(untyped);
      edits.prefix(untyped, "$any(");
    }
    Set<Located> untyped = new LinkedHashSet<>(repairs.untyped);
    for (Read read : direct) {
      new Translations(snapshot).keepAt(read.use(), edits);
      spell(
          edits,
          read,
          untyped.remove(read.value()) ? ")" : asserted.remove(read.value()) ? "!" : "",
          edits::replace);
    }
    asserted.forEach(place -> edits.suffix(place, "!"));
    untyped.forEach(place -> edits.suffix(place, ")"));
  }

  private void spell(Edits edits, Read read, String tail, BiConsumer<Located, String> replace) {
    Located use = read.use().syntax();
    Text source = use.span().source();
    String before = "";
    String after = "()";
    if (read.use() instanceof MemberUse.InTemplate bound) {
      boolean shorthand =
          bound.parent().orElse(null) instanceof Expr.MapEntry entry && entry.shorthand();
      before = shorthand ? use.text() + ": " : "";
    } else if (read.untracked()) {
      boolean optional =
          ((Node) use).descendants(MemberAccess.class).stream().anyMatch(MemberAccess::isOptional);
      before = edits.use((Node) use, "@angular/core", "untracked") + (optional ? "(() => " : "(");
      after = optional ? "())" : ")";
    }
    boolean constructed =
        read.value() instanceof Node node
            && node.role() == Role.EXPRESSION
            && node.parent().is(Kind.NEW_EXPRESSION);
    if (!before.isEmpty() || constructed) {
      replace.accept(source.span(use.start(), use.start()), (constructed ? "(" : "") + before);
    }
    rename(read.use(), name, replace);
    replace.accept(
        source.span(use.end(), read.value().end()), after + tail + (constructed ? ")" : ""));
  }

  /**
   * Gives a use another name, behind {@code this} where a template variable would hide it, which
   * works from Angular 19.
   */
  public static void rename(MemberUse use, String name, BiConsumer<Located, String> replace) {
    Located place = use.syntax();
    Located key =
        place instanceof MemberAccess access
            ? access.key()
            : place instanceof Expr.Property property
                ? property.nameSpan()
                : place instanceof Expr.Index index ? index.key() : place;
    boolean quoted = key instanceof StringLiteral || key instanceof Expr.Str;
    Span word = quoted ? key.span().source().span(key.start() + 1, key.end() - 1) : key.span();
    if (!word.text().equals(name)) {
      boolean hidden =
          place instanceof Expr.Name
              && ((MemberUse.InTemplate) use).binding().view().lookUp(name).isPresent();
      replace.accept(word, (hidden ? "this." : "") + name);
    }
  }

  private Repairs repairs() {
    if (repairs == null) {
      repairs = new Repairs(snapshot, reads, valueType, widened, mayChange);
    }
    return repairs;
  }

  @ByName("a detector or a reference often has no type, and a wrong guess only adds an assertion")
  private static boolean mayRunCheck(Node node) {
    return node instanceof Call call
        && (Set.of("detectChanges", "setInput", "tick").contains(call.methodName())
            || call.isInTest());
  }
}
