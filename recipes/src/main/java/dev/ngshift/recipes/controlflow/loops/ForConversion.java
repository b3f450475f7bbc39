package dev.ngshift.recipes.controlflow.loops;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.recipes.controlflow.ControlFlow;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.FlowReason;
import dev.ngshift.recipes.controlflow.NamedTemplate;
import dev.ngshift.recipes.controlflow.Obstacle;
import dev.ngshift.recipes.controlflow.Projection;
import dev.ngshift.recipes.controlflow.Reads;
import dev.ngshift.recipes.controlflow.layout.BlockWriter;
import dev.ngshift.recipes.controlflow.layout.Body;
import dev.ngshift.recipes.controlflow.types.StricterTypes;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Turns {@code ngFor} into {@code @for}. */
public final class ForConversion {
  private static final AngularVersion NAMES_ITEMS_ITSELF = new AngularVersion(17, 0, 6);
  private static final String ITEM = "$implicit";
  private static final String COLLECTION = "ngForOf";
  private static final List<String> COUNTERS =
      List.of("index", "count", "first", "last", "even", "odd");

  private final Conversion conversion;
  private final Directive directive;
  private final Reads reads;
  private final Expr collection;
  private final Optional<NamedTemplate> rowTemplate;

  /** For each key of the old context that is read, its name in the block. */
  private final Map<String, String> names = new LinkedHashMap<>();

  public ForConversion(Conversion conversion) {
    this.conversion = conversion;
    this.directive = conversion.directive;
    this.reads = conversion.reads();
    this.collection = directive.value();
    this.rowTemplate =
        directive
            .input("ngForTemplate")
            .map(expression -> new NamedTemplate(conversion, expression));
  }

  public void run(ControlFlow.Tracking tracking) {
    List<TemplateVariable> declared = reads.declaredBy(directive);
    List<TemplateVariable> used =
        rowTemplate.isPresent() ? List.of() : declared.stream().filter(reads::isUsed).toList();
    used.forEach(this::name);
    new RowHazards(conversion)
        .lateChange(collection)
        .ifPresent(change -> conversion.doubt(FlowReason.LIST_CHANGES_AFTER_CHECK, change));
    names.computeIfAbsent(
        ITEM,
        key ->
            declared.stream()
                .filter(
                    variable ->
                        variable.key().equals(ITEM)
                            && rowTemplate.isEmpty()
                            && !variable.name().startsWith("$")
                            && canNameItem(variable.name()))
                .map(TemplateVariable::name)
                .findFirst()
                .orElseGet(() -> conversion.newName("item")));
    Body body = rowTemplate.map(this::outlet).orElseGet(() -> Body.of(conversion, directive));
    Map<String, String> outerCounters = renameCapturedCounters();
    boolean cast = needsCast(used);

    Element element = directive.element();
    List<MarkupComment> leftOver = rowTemplate.isPresent() ? Body.remainsOf(element) : List.of();
    BlockWriter out = new BlockWriter(conversion, element, element);
    String alias = names.get(COLLECTION);
    String source = cast ? "$any(" + out.expression(collection) + ")" : out.expression(collection);
    List<String> parameters = new ArrayList<>();
    parameters.add(
        names.get(ITEM)
            + " of "
            + (alias != null ? alias : mayBeFalse() ? "(" + source + ") || []" : source));
    // In Angular 17 an alias replaces the name $index.
    parameters.add(
        "track "
            + new TrackExpression(
                    conversion,
                    Objects.requireNonNull(names.get(ITEM)),
                    names.getOrDefault("index", "$index"),
                    cast)
                .write(tracking, names.values()));
    String counters =
        names.entrySet().stream()
            .filter(
                entry ->
                    COUNTERS.contains(entry.getKey())
                        && !entry.getValue().equals("$" + entry.getKey()))
            .map(entry -> entry.getValue() + " = $" + entry.getKey())
            .collect(Collectors.joining(", "));
    if (!counters.isEmpty()) {
      parameters.add("let " + counters);
    }

    Optional<String> container =
        new Projection(conversion, element).container(List.of(body), alias != null);
    Runnable loop = () -> out.block(out.header("for", parameters), leftOver, body);
    out.container(
        container,
        () -> {
          outerCounters.forEach((counter, name) -> out.let(name, counter));
          if (alias != null) {
            out.block(out.header("if", List.of(source, "as " + alias)), loop);
          } else {
            loop.run();
          }
        });
    if (container.isPresent()) {
      out.finish();
    } else {
      out.finishConditional();
    }
  }

  private void name(TemplateVariable variable) {
    String key = variable.key();
    if (!key.equals(ITEM) && !key.equals(COLLECTION) && !COUNTERS.contains(key)) {
      throw Obstacle.irregular(variable, "ngFor gives no value to " + variable.name() + ".");
    } else if (isCounter(variable.name()) && !variable.name().equals("$" + key)) {
      throw Obstacle.irregular(
          variable, "In a block the name " + variable.name() + " has another meaning.");
    }
    if (key.equals(ITEM) && !canNameItem(variable.name())) {
      String item = names.computeIfAbsent(key, it -> conversion.newName("item"));
      reads.of(variable).forEach(read -> conversion.patch(read, item));
      return;
    }
    String first = names.putIfAbsent(key, variable.name());
    for (Reads.Read read : first == null ? List.<Reads.Read>of() : reads.of(variable)) {
      if (read.binding()
          .view()
          .lookUp(Objects.requireNonNull(first))
          .filter(meant -> meant.owner() == variable.owner())
          .isEmpty()) {
        throw Obstacle.irregular(
            variable, "One value of the loop has two names, and a block gives it one.");
      }
      conversion.patch(read, first);
    }
  }

  /**
   * The first releases of blocks declare the item by its own name in the code that checks types.
   */
  private boolean canNameItem(String name) {
    return conversion.snapshot.version().atLeast(NAMES_ITEMS_ITSELF)
        || !(Lexical.isReserved(name) || name.matches("document|i\\d+|_t\\d+|_pipe\\d+|_ctor\\d+"));
  }

  private static boolean isCounter(String name) {
    return name.startsWith("$") && COUNTERS.contains(name.substring(1));
  }

  private Body outlet(NamedTemplate template) {
    if (!template.isLocal()) {
      throw Obstacle.irregular(
          directive.input("ngForTemplate").orElseThrow(),
          "The row template is a value that may be absent or change, and ngFor then keeps the one that it has.");
    }
    Map<String, String> context = new LinkedHashMap<>();
    for (String key : template.keysRead()) {
      if (COUNTERS.contains(key)) {
        context.put(key, "$" + key);
      } else if (key.equals(ITEM) || key.equals(COLLECTION)) {
        context.put(key, names.computeIfAbsent(key, it -> conversion.newName("items")));
      }
    }
    return template.outlet(context);
  }

  /**
   * Gives a new name to each {@code $index} or the like that the body takes from outside, since the
   * block declares its own.
   */
  private Map<String, String> renameCapturedCounters() {
    Element element = directive.element();
    Map<String, String> renamed = new LinkedHashMap<>();
    for (String counter : rowTemplate.isPresent() ? List.<String>of() : COUNTERS) {
      for (Reads.Read read : reads.named("$" + counter)) {
        if (read.expression() instanceof Expr.Name
            && element.contains(read)
            && directive.attributes().stream().noneMatch(own -> own.contains(read))
            && read.variable().filter(element::contains).isEmpty()) {
          if (!conversion.hasLet()) {
            throw new Obstacle(
                FlowReason.VALUE_NEEDS_A_NAME,
                read,
                "The loop's body reads "
                    + read.name()
                    + " from outside, and a block would hide it.");
          }
          conversion.patch(
              read,
              renamed.computeIfAbsent(
                  read.name(),
                  name -> conversion.newName("outer" + Identifiers.capitalize(counter))));
        }
      }
    }
    return renamed;
  }

  /**
   * Without strict templates the old variables were {@code any}; a cast keeps them so where their
   * uses may not fit their types.
   */
  private boolean needsCast(List<TemplateVariable> used) {
    if (conversion.typesVariables()) {
      return false;
    }
    StricterTypes stricter = new StricterTypes(conversion);
    WrittenTypes written = new WrittenTypes(conversion);
    boolean cast =
        !written.isAny(collection)
            && !written.holdsAny(collection)
            && !stricter.isIterable(collection);
    for (TemplateVariable variable :
        conversion.checksBodies() ? used : List.<TemplateVariable>of()) {
      if (COUNTERS.contains(variable.key())) {
        stricter
            .doubtfulUses(variable)
            .forEach(read -> conversion.patch(read, "$any(" + names.get(variable.key()) + ")"));
      } else {
        cast |=
            !written.isAny(collection)
                && !(variable.key().equals(ITEM) && written.holdsAny(collection))
                && !stricter.doubtfulUses(variable).isEmpty();
      }
    }
    return cast;
  }

  /** The old loop took {@code false} for no rows, and a block tries to iterate over it. */
  private boolean mayBeFalse() {
    return collection.unwrapped() instanceof Expr.Infix infix
        && infix.operator().equals("&&")
        && conversion.typeOf(infix.left()).nonNull().alternatives().stream()
            .anyMatch(type -> !(type instanceof Type.Named || type instanceof Type.Shape));
  }
}
