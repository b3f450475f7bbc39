package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.Outdent;
import dev.ngshift.recipes.shared.destruction.DropEmptiedMethod;
import dev.ngshift.recipes.shared.signals.SignalReads;
import java.util.List;
import java.util.Objects;

/** The edits that turn one connected part of the {@link StateGraph} into signals. */
final class Conversion {
  private static final String CORE = "@angular/core";

  private final Snapshot snapshot;

  private final List<Holder> holders;
  private final Edits edits;
  private final Names names;
  private final Repeats repeats;

  Conversion(Snapshot snapshot, List<Holder> holders, Edits edits) {
    this.snapshot = snapshot;

    this.holders = holders;
    this.edits = edits;
    this.names = new Names(snapshot, holders);
    this.repeats = new Repeats(snapshot);
  }

  void apply() {
    Displays displays = new Displays(snapshot, edits);
    for (Holder holder : holders) {
      String name = names.signal(holder);
      redeclare(holder, name);
      holder
          .uses(Use.Sort.DISPLAY)
          .forEach(
              display ->
                  displays.convert(
                      holder,
                      display,
                      name,
                      givesValue(holder) ? "()" : signalSuffix(holder) + "()"));
      for (Use farewell : holder.uses(Use.Sort.FAREWELL)) {
        Node call = (Node) farewell.whole();
        edits
            .removeWithComments(call.parent())
            .then(DropEmptiedMethod.of(call.ancestor(FunctionLike.class).orElseThrow()));
      }
      if (holder.isWritable()) {
        new StateAccess(snapshot, holder.subject().orElseThrow()).applyTo(edits, holder, name);
      }
      if (holder.isSubject() && holder.staysStream()) {
        new Bridge(holder, names).applyTo(edits, name);
      }
    }
    Outdent outdent = new Outdent(snapshot, edits);
    for (Holder holder : holders) {
      for (Use use : holder.uses(Use.Sort.CONSUMER)) {
        use.consumer()
            .orElseThrow()
            .convert(holder, signalOf(holder, (MemberAccess) use.use().syntax()), edits, outdent);
      }
    }
    outdent.finish();
    names.claim(edits);
  }

  /**
   * A method that only templates call returns the value, which spares them a second pair of
   * parentheses.
   */
  private static boolean givesValue(Holder holder) {
    return holder.definition.isMethod()
        && holder.uses.stream().allMatch(use -> use.sort() == Use.Sort.DISPLAY)
        && holder.passedOn().isPresent();
  }

  private static String signalSuffix(Holder holder) {
    return holder.definition.isMethod() ? "()" : "";
  }

  private void redeclare(Holder holder, String name) {
    Declaration member = holder.member();
    if (!name.equals(member.name())) {
      edits.replace(member.get(Role.NAME), name);
    }
    holder
        .uses(Use.Sort.DEFINITION)
        .forEach(use -> SignalReads.rename(use.use(), name, edits::replace));
    retype(holder);
    if (holder.isSubject()) {
      createSignal(holder);
    } else {
      derive(holder, holder.flow.orElseThrow());
    }
  }

  private void retype(Holder holder) {
    Declaration member = holder.member();
    Node written = member.type().orElse(null);
    if (written == null
        || !(holder.definition.annotation().orElseThrow() instanceof TypeReference stream)) {
      return;
    }
    String value = stream.typeArguments().isEmpty() ? "any" : stream.typeArguments().get(0).text();
    if (holder.isSubject()
        && member.initializer().isPresent()
        && written == stream
        && holder
            .creation()
            .child(Role.TYPE_ARGUMENTS)
            .filter(it -> it.text().equals(value))
            .isPresent()) {
      edits.replace(member.file().span(member.get(Role.NAME).end(), written.end()), "");
      return;
    }
    boolean writable =
        holder.isWritable() && !Symbols.of(snapshot).is(stream, "rxjs", "Observable");
    edits.replace(
        written,
        givesValue(holder)
            ? value
            : edits.use(
                    member,
                    CORE,
                    writable || !holder.uses(Use.Sort.WRITE).isEmpty()
                        ? "WritableSignal"
                        : "Signal")
                + "<"
                + value
                + ">");
    // The pipe took a stream that is not there yet; a call needs the compiler to know that it is.
    boolean asserted =
        holder.definition.isLate()
            && member.child(Role.EXCLAMATION_TOKEN).isEmpty()
            && (member.isOptional() || written != stream);
    if (member.isOptional()) {
      edits.replace(member.get(Role.QUESTION_TOKEN), asserted ? "!" : "");
    } else if (asserted) {
      edits.suffix(member.get(Role.NAME), "!");
    }
  }

  private void createSignal(Holder subject) {
    Call creation = subject.creation();
    edits.replace(
        creation.file().span(creation.start(), creation.callee().end()),
        edits.use(creation, CORE, "signal"));
    if (repeats.matterForSubject(subject, subject.shown())) {
      edits.addLast(creation, alwaysNotify(creation));
    }
  }

  private String alwaysNotify(Node place) {
    return edits.layout(place).braces("equal: () => false");
  }

  private void derive(Holder holder, Flow flow) {
    Node value = holder.definition.value();
    Flow.Source source = flow.passedOn().orElse(null);
    if (source == null) {
      String function =
          ComputedText.of(
              snapshot,
              holder,
              it -> signalOf(Objects.requireNonNull(holder.upstream.get(it)), it.access()) + "()");
      String call =
          edits.use(value, CORE, "computed")
              + "("
              + function
              + (repeats.matterForComputed(holder) ? ", " + alwaysNotify(value) : "")
              + ")";
      edits.replace(flow.node(), Indentation.indent(call, value.file().indentAt(value.start())));
      return;
    }
    Holder from = holder.passedOn().orElseThrow();
    boolean readOnly = from.isWritable() && !holder.isWritable();
    MemberUse use = new MemberUse.InCode(source.access(), true);
    SignalReads.rename(use, names.signal(from), edits::replace);
    edits.replace(
        value.file().span(source.node().end(), flow.node().end()),
        (givesValue(holder) ? "()" : readOnly ? ".asReadonly()" : ""));
  }

  /** The expression that gives a holder's signal, for one that named its stream. */
  private String signalOf(Holder from, MemberAccess access) {
    Rewrite text = new Rewrite(access);
    SignalReads.rename(new MemberUse.InCode(access, true), names.signal(from), text::replace);
    return text.text() + signalSuffix(from);
  }
}
