package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.List;
import java.util.Map;

/**
 * A component, directive or pipe as templates see it, whether of the workspace or of a library.
 *
 * @param pipeName empty unless it is a pipe
 * @param inputs for each name that a template binds, the member behind it; inherited ones too
 * @param hostDirectives the classes of its host directives
 */
public record Declarable(
    ClassDeclaration declaration,
    AngularClass.Sort sort,
    Selector selector,
    List<String> exportAs,
    String pipeName,
    boolean standalone,
    Map<String, String> inputs,
    Map<String, String> outputs,
    List<ClassDeclaration> hostDirectives) {
  public String name() {
    return declaration.name();
  }

  public boolean isComponent() {
    return sort == AngularClass.Sort.COMPONENT;
  }

  public boolean isPipe() {
    return sort == AngularClass.Sort.PIPE;
  }

  public boolean isFromLibrary() {
    return Libraries.holds(declaration.script());
  }

  /** Whether it is declared in a package under a name. */
  public boolean is(String packageName, String className) {
    return name().equals(className)
        && declaration.script().path().contains("node_modules/" + packageName + "/");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Declarable that && that.declaration == declaration;
  }

  @Override
  public int hashCode() {
    return declaration.hashCode();
  }
}
