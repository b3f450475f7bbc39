package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.Optional;

/**
 * A read of a module's static field that is only another name for a class, as in {@code static
 * component = Page}.
 */
public record StaticAlias(MemberAccess read, ClassDeclaration type) {
  /** The class that a member stands for, if it is such a field. */
  static Optional<ClassDeclaration> classBehind(Snapshot snapshot, Declaration member) {
    return member
        .initializer()
        .filter(
            value ->
                member.isStatic()
                    && value instanceof Identifier
                    && member.type().isEmpty()
                    && member.decorators().isEmpty())
        .flatMap(value -> Symbols.of(snapshot).resolve(value).declaredAs(ClassDeclaration.class));
  }

  /** Empty unless a use of the module is such a read, at which the class itself could be named. */
  public static Optional<StaticAlias> at(Snapshot snapshot, AngularClass module, Node use) {
    return use.accessedBy()
        .filter(read -> !read.isWritten())
        .flatMap(
            read ->
                module
                    .declaration()
                    .member(read.name())
                    .flatMap(member -> classBehind(snapshot, member))
                    .filter(
                        type ->
                            type.script() != read.script()
                                && type.script() != module.declaration().script()
                                && TemplateImports.canName(snapshot, read, type))
                    .map(type -> new StaticAlias(read, type)));
  }

  public void write(Snapshot snapshot, Edits edits) {
    edits.replace(read, TemplateImports.name(snapshot, edits, read, type));
  }
}
