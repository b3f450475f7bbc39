package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.edit.DropUnusedTemplateImports;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Importers;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.recipes.controlflow.layout.Lines;
import dev.ngshift.recipes.controlflow.layout.PreservedSpacing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/**
 * The conversion of one site for one component: what it may ask of its surroundings, and what it
 * has decided.
 */
public final class Conversion {
  /** Why the result needs a look. */
  record Doubt(Reason reason, Span place) {}

  public final Snapshot snapshot;
  public final Template template;
  public final Directive directive;

  /** Whether preserved whitespace may grow here, because there is some on both sides already. */
  public final boolean reflows;

  private final List<TextEdit> edits = new ArrayList<>();
  private final Set<Object> claims = new LinkedHashSet<>();
  private final TreeMap<Integer, TextEdit> patches = new TreeMap<>();
  private final List<Node> outletImporters = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();

  Conversion(
      Snapshot snapshot, Template template, Directive directive, ControlFlow.Spacing spacing) {
    this.snapshot = snapshot;
    this.template = template;
    this.directive = directive;
    this.reflows =
        spacing != ControlFlow.Spacing.EXACT
            && Templates.of(snapshot).preservesWhitespace(template.component())
            && new PreservedSpacing(this).addsOnlyToSpaces()
            && (spacing == ControlFlow.Spacing.COLLAPSIBLE
                || !new PreservedSpacing(this).mayShow());
    claim(directive.element());
  }

  public Text source() {
    return template.source();
  }

  public Reads reads() {
    return Reads.of(template.document());
  }

  public Layout layout() {
    return Layout.of(snapshot, template.file());
  }

  /** One level of the template's indentation. */
  public String indent() {
    return Lines.step(template.document()).orElse(layout().indent());
  }

  public TemplateScope scope() {
    return Scopes.of(snapshot).of(template.component());
  }

  public CompilerSettings settings() {
    return CompilerSettings.of(snapshot, template.component());
  }

  public boolean atLeast(int major, int minor) {
    return snapshot.version().atLeast(major, minor);
  }

  public boolean hasLet() {
    return atLeast(18, 1);
  }

  /** Whether Angular may type-check what stands inside a template. */
  public boolean checksBodies() {
    return settings().checksTemplateBodies();
  }

  /**
   * Whether the variables of {@code ngIf} and {@code ngFor} have types under every tsconfig, as
   * those of blocks do.
   */
  public boolean typesVariables() {
    return settings().all(this::typesVariables);
  }

  public boolean mayTypeVariables() {
    return settings().any(this::typesVariables);
  }

  private boolean typesVariables(TsConfig config) {
    return config.checksTemplateBodies(snapshot.version())
        && config.angularFlag("strictInputTypes", config.strictTemplates(snapshot.version()));
  }

  public boolean checksNulls() {
    return settings().strictNullChecks();
  }

  public Type typeOf(Expr expression) {
    return TemplateTypes.of(snapshot)
        .typeOf(template.component(), reads().bindingOf(expression), expression);
  }

  public Term term(Expr expression) {
    return Term.of(template.component(), reads().bindingOf(expression), expression);
  }

  public List<Declarable> matching(SelectorTarget target) {
    return Scopes.of(snapshot).possiblyMatching(template.component(), target);
  }

  /** Whether a node's children keep their whitespace. */
  public boolean preservesIn(Markup parent) {
    return (!reflows && Templates.of(snapshot).preservesWhitespace(template.component()))
        || Whitespace.isPreservedIn(parent);
  }

  /**
   * A place as the file spells it, with the escapes of its string but without character references.
   */
  public String spelled(Located place) {
    return place.span().source() == source()
        ? place.span().inFile().text()
        : source().escape(place.text());
  }

  /** A name for a new variable. No other fix of this pass can take it. */
  public String newName(String wanted) {
    String name =
        Identifiers.firstFree(
            List.of(wanted),
            candidate ->
                !reads().isFree(candidate)
                    || claims.contains(List.of(template.document(), candidate)));
    claims.add(List.of(template.document(), name));
    return name;
  }

  /** Has other fixes that concern a node wait for the next pass. */
  public void claim(Markup node) {
    claims.add(node);
  }

  /** Has the sites within a range wait for the next pass. */
  public void claimSitesIn(Span range) {
    List<Directive> sites = Directive.allIn(template.document());
    int low = 0;
    for (int high = sites.size(); low < high; ) {
      int middle = (low + high) / 2;
      if (sites.get(middle).element().start() < range.start()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    sites.subList(low, sites.size()).stream()
        .map(Directive::element)
        .takeWhile(element -> element.start() < range.end())
        .forEach(this::claim);
  }

  Set<Object> claims() {
    return claims;
  }

  /** Changes a piece of the text that a {@link Splice} is going to copy. */
  public void patch(Span place, String spelled) {
    patches.put(place.start(), new TextEdit(place.start(), place.end(), spelled));
  }

  /** Changes a name in an expression that is going to be copied. */
  public void patch(Reads.Read read, String spelled) {
    if (read.span().source() != source()) {
      throw Obstacle.irregular(
          read,
          "The name "
              + read.name()
              + " has to change, and its expression is written with character references.");
    }
    boolean shorthand =
        read.binding().expression().parentOf(read.expression()).orElse(null)
                instanceof Expr.MapEntry entry
            && entry.shorthand();
    patch(read.span(), shorthand ? read.name() + ": " + spelled : spelled);
    claimSitesIn(directive.element().span());
  }

  public Collection<TextEdit> patchesIn(int start, int end) {
    return patches.subMap(start, end).values();
  }

  /** Replaces a range of the template by text that is already spelled for the file. */
  public void replace(int start, int end, String spelled) {
    edits.add(
        new TextEdit(source().toFile(start), source().toFile(end), spelled.replace("\r\n", "\n")));
  }

  public void doubt(Reason reason, Located place) {
    doubts.add(new Doubt(reason, place.span()));
  }

  List<Doubt> doubts() {
    return doubts;
  }

  /** Sees to it that the template can use {@code ngTemplateOutlet}. */
  public void needOutlet() {
    AngularClass component = template.component();
    if (!outletImporters.isEmpty()
        || scope().members().stream()
            .anyMatch(member -> member.is("@angular/common", "NgTemplateOutlet"))) {
      return;
    }
    // A component that no module declares is a spec's, and the testing module brings the directive.
    Importers.of(snapshot, component)
        .forEach(
            owner ->
                outletImporters.add(
                    owner
                        .ownMetadata()
                        .orElseThrow(() -> new Obstacle(FlowReason.OUTLET_NOT_IMPORTABLE, owner))));
  }

  boolean writesTheSameAs(Conversion other) {
    return edits.equals(other.edits);
  }

  /** States the edits of the template. */
  void editTemplate(Edits out) {
    edits.forEach(edit -> out.replace(template.file().span(edit.start(), edit.end()), edit.text()));
    claims.forEach(claim -> out.claim(claim, directive.attribute()));
  }

  /** States the edits of the component's imports. */
  void editImports(Edits out) {
    for (Node metadata : outletImporters) {
      out.addToArray(
          (ObjectLiteral) metadata,
          "imports",
          out.use(metadata, "@angular/common", "NgTemplateOutlet"));
    }
    out.then(
        DropUnusedTemplateImports.of(
            template.component(),
            "NgIf",
            "NgFor",
            "NgForOf",
            "NgSwitch",
            "NgSwitchCase",
            "NgSwitchDefault"));
  }
}
