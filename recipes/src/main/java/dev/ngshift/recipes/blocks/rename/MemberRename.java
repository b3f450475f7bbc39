package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the changes that give a member another name. */
final class MemberRename {

  private final Snapshot snapshot;
  private final Names names;
  private final Changes changes;
  private final Symbols symbols;
  private final Set<Declaration> done = new HashSet<>();

  MemberRename(Snapshot snapshot, Names names, Changes changes) {
    this.snapshot = snapshot;
    this.names = names;
    this.changes = changes;
    this.symbols = Symbols.of(snapshot);
  }

  /** Renames a member of the workspace, with its overrides and every use. */
  void declared(Declaration member) {
    List<Declaration> family =
        MemberUses.of(snapshot).family(member).stream().filter(done::add).toList();
    if (family.isEmpty()) {
      return;
    }
    ClassDeclaration top = family.get(0).owner().orElseThrow();
    if (Hierarchy.of(snapshot).isMemberNameTaken(top, names.to())) {
      changes.block(Site.of(member), BlockReason.NEW_NAME_TAKEN);
    }
    family.forEach(this::declaration);
    prescriber(top)
        .ifPresent(type -> changes.block(Changes.siteOf(type), BlockReason.NAME_IS_PRESCRIBED));
    Hierarchy.of(snapshot)
        .withDescendants(top)
        .forEach(new ChangeRecords(snapshot, names, changes)::renameIn);
    MemberUses.of(snapshot).of(member).forEach(this::use);
    new MemberPorts(snapshot, names, changes).rename(family.get(0));
  }

  /** Renames the uses of a member that a library declares, or that has its new name already. */
  void usesOn(TypeName owner) {
    Types types = Types.of(snapshot);
    for (Script script : snapshot.scriptsMentioning(names.from())) {
      boolean aware = !script.mentions(owner.name()).isEmpty();
      for (Node mention : script.mentions(names.from())) {
        Node around = mention.parent();
        if (around instanceof MemberAccess access
            && access.key() == mention
            && access.name().equals(names.from())) {
          judge(
              owner,
              types.typeOf(access.receiver()),
              aware,
              Changes.siteOf(mention),
              () -> changes.rename(mention, names.to()));
        } else if (around.parent().is(Kind.OBJECT_BINDING_PATTERN)
            && around.children().get(0) == mention) {
          judge(
              owner,
              types.declared((Declaration) around.parent().parent()),
              aware,
              Changes.siteOf(mention),
              () -> changes.renameKey(around, names.to()));
        } else if (isSpied(mention)) {
          judge(
              owner,
              types.typeOf(((Call) around).arguments().get(0)),
              aware,
              Changes.siteOf(mention),
              () -> changes.rename(mention, names.to()));
        } else if (mention.role() == Role.NAME
            && around instanceof Declaration member
            && member
                .owner()
                .filter(type -> owner.covers(snapshot, new Symbol.Declared(type)))
                .isPresent()) {
          declaration(member);
        }
      }
    }
    for (Template template : Templates.of(snapshot).distinct()) {
      AngularClass component = template.component();
      for (Binding binding :
          template.source().text().contains(names.from())
              ? template.views().bindings()
              : List.<Binding>of()) {
        for (Expr part : binding.expression().descendants()) {
          boolean bare =
              part instanceof Expr.Name name
                  && name.name().equals(names.from())
                  && binding.isMember(name);
          if (bare
              || (part instanceof Expr.Property property && property.name().equals(names.from()))) {
            Type receiver =
                bare
                    ? types.instance(component.declaration())
                    : TemplateTypes.of(snapshot).typeOf(component, binding, part.children().get(0));
            MemberUse.InTemplate use = new MemberUse.InTemplate(component, binding, part, true);
            judge(
                owner,
                receiver,
                !component.declaration().script().mentions(owner.name()).isEmpty(),
                siteOf(use),
                () -> inTemplate(use));
          }
        }
      }
    }
  }

  private void judge(TypeName owner, Type receiver, boolean aware, Site site, Runnable rename) {
    Optional<Boolean> covered =
        owner.covers(
            snapshot,
            receiver instanceof Type.Static type
                ? new Type.Named(type.symbol(), List.of())
                : receiver);
    if (covered.orElse(false)) {
      rename.run();
    } else if (covered.isEmpty() && aware && owner.inWorkspace(snapshot).isEmpty()) {
      // Of a class of the workspace, the rename of its declaration has asked where instances get
      // to.

      changes.block(site, CommonReason.UNRESOLVED_REFERENCE);
    }
  }

  private void declaration(Declaration member) {
    changes.rename(member.get(Role.NAME), names.to());
    if (member instanceof Parameter
        && member.parent().descendants(Identifier.class).stream()
            .anyMatch(
                name ->
                    name.name().equals(names.to())
                        && (name.isReference() || name.parent() instanceof Parameter))) {
      changes.block(Site.of(member), BlockReason.NEW_NAME_TAKEN);
    }
    // Without an argument these take the member's name for that of the host's property or event.
    Stream.of("HostBinding", "HostListener")
        .flatMap(name -> symbols.decorators(member, name).stream())
        .flatMap(decorator -> decorator.call().stream())
        .filter(call -> call.arguments().isEmpty())
        .forEach(
            call ->
                changes.add(
                    Changes.siteOf(member.get(Role.NAME)),
                    edits -> edits.addLast(call, edits.layout(call).string(names.from()))));
  }

  /** An interface or library class that asks for the old name. */
  private Optional<TypeReference> prescriber(ClassDeclaration top) {
    return Hierarchy.of(snapshot).relatives(top).stream()
        .flatMap(type -> Stream.concat(type.implemented().stream(), type.extended().stream()))
        .filter(
            base ->
                symbols.resolve(base).declaredAs(ClassDeclaration.class).isEmpty()
                    && hasOldName(symbols.resolve(base), new HashSet<>()))
        .findFirst();
  }

  private boolean hasOldName(Symbol type, Set<Symbol> seen) {
    if (type.isFrom("@angular/core") && names.from().equals("ng" + type.name())) {
      return true;
    }
    Declaration declared = symbols.declaration(type).filter(found -> seen.add(type)).orElse(null);
    return declared != null
        && (declared.type().orElse(declared).children(Declaration.class).stream()
                .anyMatch(member -> member.name().equals(names.from()))
            || declared.children(Role.HERITAGE_CLAUSES).stream()
                .flatMap(clause -> clause.children().stream())
                .anyMatch(base -> hasOldName(symbols.resolve(base), seen)));
  }

  private void use(MemberUse use) {
    if (use instanceof MemberUse.InCode code) {
      Node node = code.node();
      if (node instanceof StringLiteral && (isSpied(node) || node.isInType())) {
        changes.rename(node, names.to());
      } else if (!use.certain()
          && !(node instanceof MemberAccess record && changes.renames(record.key()))) {
        changes.block(Changes.siteOf(node), CommonReason.UNRESOLVED_REFERENCE);
      } else if (node instanceof MemberAccess access) {
        changes.rename(access.key(), names.to());
      } else if (node instanceof Identifier variable) {
        changes.renameVariable(variable, names.to());
      } else {
        changes.renameKey(node, names.to());
      }
    } else if (use instanceof MemberUse.InTemplate bound && use.certain()) {
      inTemplate(bound);
    } else {
      changes.block(
          Site.of(use, names.from()),
          use instanceof MemberUse.Unread
              ? CommonReason.UNREAD_FILE
              : CommonReason.UNRESOLVED_REFERENCE);
    }
  }

  private void inTemplate(MemberUse.InTemplate use) {
    Expr expression = use.expression();
    if (expression instanceof Expr.Property property) {
      changes.replace(siteOf(use), property.nameSpan(), names.to());
    } else if (expression instanceof Expr.Index index) {
      changes.replace(
          siteOf(use), index.key(), index.key().text().replace(names.from(), names.to()));
    } else {
      boolean shadowed = !use.binding().isMember(new Expr.Name(expression.span(), names.to()));
      boolean shorthand =
          use.parent().orElse(null) instanceof Expr.MapEntry entry && entry.shorthand();
      changes.replace(
          siteOf(use),
          expression,
          (shorthand ? names.from() + ": " : "") + (shadowed ? "this." : "") + names.to());
    }
  }

  private Site siteOf(MemberUse.InTemplate use) {
    return Site.of(use, use.owner().name() + " " + names.from());
  }

  private boolean isSpied(Node string) {
    return string instanceof StringLiteral
        && string.parent() instanceof Call call
        && call.argument(1).orElse(null) == string
        && Specs.of(snapshot).does(call, Testing.SPIES);
  }
}
