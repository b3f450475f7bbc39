package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives {@code UntypedFormGroup} and its kin the types of their shapes. */
public final class TypedForms implements Recipe {
  private static final List<String> CLASSES =
      List.of("UntypedFormGroup", "UntypedFormControl", "UntypedFormArray");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "typed-forms",
              "Gives untyped forms the types of their shapes",
              """
      Converts a form whose controls are written out and stay the same. A control gets the types of the
      strings, numbers and booleans that it starts with and is given, and `unknown` if it is given others.
      One that is only ever given null gets the type as which it is read.
      Controls stay nullable, so `reset()` gives null as before, and nothing changes at run time.

      - Every use is followed, in code and templates. Where a value goes to a parameter or field of its
        own type, it gets a `!` under `strictNullChecks`: it could be null before, too. Where that place
        takes less than the control holds, the value gets a cast to what the code took it for.
      - A use that is not shown to compile makes the fix `review`. `--accept form-use-not-proved --verify`
        applies those that do.
      - `UntypedFormBuilder` becomes `FormBuilder` together with all forms that it makes.
      """)
          .needing(14, 1)
          .withReasons(FormReason.values())
          .withExamples(
              new Example(
                  """
      import { UntypedFormControl, UntypedFormGroup } from '@angular/forms';

      export class Booking {
        form: UntypedFormGroup = new UntypedFormGroup({
          guest: new UntypedFormControl(''),
          nights: new UntypedFormControl(null),
        });

        stayOver() {
          this.form.patchValue({ nights: 1 });
        }
      }
      """,
                  """
      import { FormControl, FormGroup } from '@angular/forms';

      export class Booking {
        form = new FormGroup({
          guest: new FormControl(''),
          nights: new FormControl<number | null>(null),
        });

        stayOver() {
          this.form.patchValue({ nights: 1 });
        }
      }
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Node> names =
        CLASSES.stream()
            .flatMap(name -> References.of(snapshot).uses(Creations.FORMS, name).stream())
            .toList();
    List<Builder> builders = Builder.allIn(snapshot);
    List<Form> forms =
        formsOf(
            snapshot,
            Stream.concat(
                names.stream().flatMap(name -> name.calledBy().stream()),
                builders.stream()
                    .flatMap(it -> it.uses().stream())
                    .flatMap(use -> Builder.callAt(use).stream())));
    List<Finding> findings = new Verdicts(snapshot, forms, builders).all();
    Set<Node> covered =
        forms.stream().flatMap(form -> form.retyped.keySet().stream()).collect(Collectors.toSet());
    names.stream()
        .filter(name -> name.isInType() && !covered.contains(name.parent()))
        .forEach(
            name ->
                findings.add(
                    Finding.manual(
                        Site.of(name, Site.nameOf(name) + " " + name.text()),
                        FormReason.FORM_COMES_FROM_ELSEWHERE)));
    return findings;
  }

  /** A form takes in the creations inside it and those that it is given, so holders go first. */
  private static List<Form> formsOf(Snapshot snapshot, Stream<Call> calls) {
    List<Form> forms = new ArrayList<>();
    Set<Call> taken = new HashSet<>();
    for (Call call :
        calls
            .filter(it -> Creations.classMadeBy(snapshot, it).isPresent())
            .sorted(
                Comparator.comparing((Call it) -> holderOf(snapshot, it).isEmpty())
                    .thenComparing(it -> it.file().path())
                    .thenComparingInt(Node::start))
            .toList()) {
      if (!taken.contains(call)) {
        Form form = formOf(snapshot, call);
        forms.add(form);
        taken.addAll(form.created.keySet());
        taken.addAll(form.obstacle.isPresent() ? call.descendants(Call.class) : List.of());
      }
    }
    return forms;
  }

  private static Form formOf(Snapshot snapshot, Call creation) {
    Declaration holder = holderOf(snapshot, creation).orElse(null);
    Form form =
        new Form(
            snapshot,
            holder == null || holder.name().isEmpty()
                ? Site.of(creation.callee(), Site.nameOf(creation) + " " + creation.callee().text())
                : Site.of(holder));
    Shape shape = new Creations(form).of(creation);
    return form.settled(
        uses -> {
          if (holder == null) {
            uses.flows(Term.of(creation), shape);
          } else {
            holder.initializer().ifPresent(value -> uses.given(value, shape));
            uses.heldBy(holder, shape);
          }
        });
  }

  /** The variable or field that a creation initialises or is assigned to. */
  private static Optional<Declaration> holderOf(Snapshot snapshot, Call creation) {
    Node around = creation.parent();
    return (around instanceof Binary write && write.operator() == Kind.EQUALS_TOKEN
            ? CallGraph.of(snapshot).declarationsOf(write.left()).stream().findFirst()
            : around.as(Declaration.class))
        .filter(it -> it.is(Kind.VARIABLE_DECLARATION) || it.is(Kind.PROPERTY_DECLARATION));
  }
}
