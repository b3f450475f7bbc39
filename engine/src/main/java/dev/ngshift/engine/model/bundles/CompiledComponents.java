package dev.ngshift.engine.model.bundles;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.List;
import java.util.regex.Pattern;

/** What only the compiled code of a library's directive or component shows. */
public final class CompiledComponents {
  /** What makes a class depend on the checks of the view around it, or hides whether it does. */
  private static final Pattern CHECKED =
      Pattern.compile(
          "properties: |hostDirectives: |usesInheritance: |ngDoCheck|ngAfter\\w+Checked|ViewContainerRef|queries: ");

  private static final Pattern TEMPLATE =
      Pattern.compile("template: (\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|`[^`]*+`)");
  private static final Pattern BINDING = Pattern.compile("[{\\[*@]|bind-");

  private CompiledComponents() {}

  /** Whether it is known to be OnPush itself, or to have nothing that a check would update. */
  public static boolean needsNoEagerCheck(Snapshot snapshot, ClassDeclaration type) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(CompiledComponents.class, type),
            () ->
                ImportPaths.of(snapshot)
                    .to("", type)
                    .flatMap(
                        path ->
                            Bundle.find(snapshot, new Bundle.Export(path.module(), path.name())))
                    .flatMap(it -> it.bundle().afterClass(it.name()))
                    .filter(
                        code ->
                            code.contains("changeDetection: i0.ChangeDetectionStrategy.OnPush")
                                || bindsNothing(code))
                    .isPresent());
  }

  private static boolean bindsNothing(String code) {
    boolean plainTemplate =
        code.contains("ɵɵngDeclareComponent")
            && !code.contains("dependencies: ")
            && TEMPLATE
                .matcher(code)
                .results()
                .limit(1)
                .anyMatch(it -> !BINDING.matcher(it.group(1)).find());
    return (plainTemplate || code.contains("ɵɵngDeclareDirective"))
        && !CHECKED.matcher(code).find();
  }
}
