package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;

/** Carries the rename of a member over to the input or output that it is. */
record MemberPorts(Snapshot snapshot, Names names, Changes changes) {
  void rename(Declaration member) {
    ClassDeclaration owner = member.owner().orElseThrow();
    List<ClassDeclaration> holders = Hierarchy.of(snapshot).withDescendants(owner);
    for (Port port : Port.values()) {
      boolean listedBare = false;
      for (StringLiteral listed :
          holders.stream()
              .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
              .flatMap(type -> port.listedIn(snapshot, type.metadata()))
              .toList()) {
        if (Port.memberIn(listed).text().equals(names.from())) {
          changes.replace(Changes.siteOf(listed), Port.memberIn(listed), names.to());
          listedBare |=
              !listed.value().contains(":")
                  && listed
                      .parent()
                      .parent()
                      .as(ObjectLiteral.class)
                      .flatMap(entry -> entry.value("alias"))
                      .isEmpty();
        }
      }
      Optional<String> bound =
          Declarables.of(snapshot)
              .publicName(member, port == Port.INPUT)
              .filter(name -> Port.aliasOf(snapshot, member).isEmpty());
      if (listedBare || bound.isPresent()) {
        Names publicNames =
            bound.orElse(names.from()).equals(names.from()) ? names : names.withSuffix("Change");
        new BindingRename(snapshot, Targets.of(snapshot, owner), port, publicNames, changes)
            .rename();
      }
    }
  }
}
