package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code ngOnChanges} is told of inputs under the names of their members. */
record ChangeRecords(Snapshot snapshot, Names names, Changes changes) {

  void renameIn(ClassDeclaration type) {
    for (Parameter record :
        type.member("ngOnChanges").stream()
            .flatMap(hook -> hook.children(Parameter.class).stream())
            .toList()) {
      Set<Node> reads =
          References.of(snapshot).to(record).stream()
              .map(Node::wrapped)
              .collect(Collectors.toSet());
      for (Node mention :
          type.script().mentions(names.from()).stream()
              .filter(record.parent()::contains)
              .toList()) {
        Node around = mention.parent();
        Node pattern = around.parent().parent();
        if (around.parent().is(Kind.OBJECT_BINDING_PATTERN)
            && around.children().get(0) == mention
            && (pattern == record
                || pattern.child(Role.INITIALIZER).filter(reads::contains).isPresent())) {
          changes.renameKey(around, names.to());
        } else if ((around instanceof MemberAccess access
                && reads.contains(access.receiver())
                && access.name().equals(names.from()))
            || (mention instanceof StringLiteral
                && (around instanceof Call call
                        ? Stream.concat(call.receiver().stream(), call.arguments().stream())
                        : around.children().stream())
                    .anyMatch(reads::contains))) {
          changes.rename(mention, names.to());
        }
      }
    }
  }
}
