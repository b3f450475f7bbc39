package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A spec can get at a child through its selector, without ever naming its class. */
final class SelectorsInSpecs {
  private static final String INSTANCE = "componentInstance";
  private static final Pattern WORD = Pattern.compile("[\\w-]+");

  private final Map<String, List<Script>> byWord = new HashMap<>();

  private SelectorsInSpecs(Snapshot snapshot) {
    for (Script script : snapshot.scriptsMentioning(INSTANCE)) {
      Set<String> words = script.file().memo().get(SelectorsInSpecs.class, () -> wordsOf(script));
      words.forEach(word -> byWord.computeIfAbsent(word, key -> new ArrayList<>()).add(script));
    }
  }

  static SelectorsInSpecs of(Snapshot snapshot) {
    return snapshot.shared(SelectorsInSpecs.class, SelectorsInSpecs::new);
  }

  /**
   * The specs that name a directive's element, and take the instance from something other than a
   * fixture.
   */
  Stream<Script> finding(Declarable directive) {
    return directive.selector().alternatives().stream()
        .filter(selector -> selector.attributes().isEmpty())
        .flatMap(selector -> byWord.getOrDefault(selector.element(), List.of()).stream());
  }

  private static Set<String> wordsOf(Script script) {
    boolean digs =
        script.isInTest()
            && !script.mentions(INSTANCE).stream().allMatch(SelectorsInSpecs::isOfFixture);
    return digs
        ? WORD.matcher(script.file().text())
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet())
        : Set.of();
  }

  private static boolean isOfFixture(Node instance) {
    return instance.parent() instanceof MemberAccess access
        && access.receiver() instanceof Identifier fixture
        && LexicalScopes.declarationOf(fixture)
            .map(Node::parent)
            .filter(
                variable ->
                    variable.child(Role.TYPE).orElse(null) instanceof TypeReference type
                        ? type.target().text().equals("ComponentFixture")
                            && !type.typeArguments().isEmpty()
                            && type.typeArguments().get(0) instanceof TypeReference
                        : variable.child(Role.INITIALIZER).orElse(null) instanceof Call call
                            && call.methodName().equals("createComponent"))
            .isPresent();
  }
}
