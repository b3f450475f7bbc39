package dev.ngshift.corpus.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.corpus.Toolchain;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the catalogue of libraries against the typings of several versions of Angular and RxJS. */
class CatalogueOracleTest {
  private static final List<String> RXJS = List.of("rxjs", "rxjs/operators");
  private static final List<Installed> VERSIONS = new ArrayList<>();

  /** The typings of one version, and the catalogue as a workspace on that version sees it. */
  private record Installed(JsonNode exports, Catalogue catalogue) {
    boolean judges(Api api) {
      return catalogue.lists(api) && entryPoints(api).anyMatch(exports::has);
    }

    /** A member may be listed for a base class, so that it is known behind a cast to any heir. */
    boolean declares(Api api) {
      Api owner = new Api(api.module(), "", api.owner());
      Stream<Api> inHeirs =
          exports
              .path(api.module())
              .propertyStream()
              .map(export -> new Api(api.module(), "", export.getKey()))
              .filter(heir -> catalogue.isA(heir, owner))
              .map(heir -> heir.dot(api.member()));
      return Stream.concat(Stream.of(api), inHeirs)
          .anyMatch(
              it -> entryPoints(it).map(exports::path).anyMatch(module -> declares(module, it)));
    }

    private static boolean declares(JsonNode module, Api api) {
      if (api.owner().isEmpty()) {
        return api.member().equals(Api.ANY) || module.has(api.member());
      }
      Stream<JsonNode> owners =
          api.owner().equals(Api.ANY)
              ? module.valueStream()
              : module.optional(api.owner()).stream();
      return owners.anyMatch(
          owner ->
              Set.of(Api.ANY, Api.NEW, Api.CALLED).contains(api.member())
                  || owner
                      .path("members")
                      .valueStream()
                      .anyMatch(it -> it.asText().equals(api.member())));
    }
  }

  /** The catalogue knows all of RxJS under one name, and the CDK's directives by their package. */
  private static Stream<String> entryPoints(Api api) {
    if (api.module().equals("@angular/cdk")) {
      return Stream.of("@angular/cdk", "@angular/cdk/portal");
    }
    return api.module().equals("rxjs")
        ? Stream.of("", "/operators", "/ajax", "/fetch", "/testing", "/webSocket")
            .map("rxjs"::concat)
        : Stream.of(api.module());
  }

  @BeforeAll
  static void readTypings(@TempDir Path scratch) throws IOException {
    List<String> modules =
        Catalogue.listed().stream()
            .flatMap(CatalogueOracleTest::entryPoints)
            .filter(module -> module.startsWith("@angular/") || module.startsWith("rxjs"))
            .distinct()
            .toList();
    for (Toolchain toolchain :
        List.of(
            Toolchain.TYPINGS_14,
            Toolchain.TYPINGS_17,
            Toolchain.TYPINGS_19,
            Toolchain.LEGACY_SHOP,
            Toolchain.TYPINGS_22)) {
      Path root = Files.createDirectory(scratch.resolve(toolchain.name()));
      Files.copy(toolchain.manifest(), root.resolve("package.json"));
      Files.writeString(root.resolve("tsconfig.json"), "{}");
      toolchain.linkInto(root);
      Path answer = scratch.resolve("exports.json");
      Stream<String> files =
          Stream.of(Toolchain.LEGACY_SHOP.module("typescript"), answer).map(Path::toString);
      toolchain
          .node(
              "test-corpus/src/test/js/list-exports.mjs",
              Stream.concat(files, modules.stream()).toArray(String[]::new))
          .orThrow();
      VERSIONS.add(
          new Installed(
              new ObjectMapper().readTree(answer.toFile()), Catalogue.of(Workspace.open(root))));
    }
  }

  @Test
  void everyListedNameExistsInAVersionThatItIsListedFor() {
    List<Api> judged =
        Catalogue.listed().stream()
            .filter(api -> VERSIONS.stream().anyMatch(version -> version.judges(api)))
            .toList();
    Set<String> invented = new TreeSet<>();
    for (Api api : judged) {
      if (VERSIONS.stream().noneMatch(version -> version.judges(api) && version.declares(api))) {
        invented.add(api.toString());
      }
    }
    System.out.println("Held " + judged.size() + " names of the catalogue against typings.");
    assertThat(judged).contains(new Api("rxjs", "Observable", "subscribe"));
    assertThat(String.join(" ", invented)).as("listed, and in no version's typings").isEmpty();
  }

  @Test
  void everyFunctionAndClassOfRxjsIsListed() {
    Set<String> lacking = new TreeSet<>();
    for (Installed version : VERSIONS) {
      for (String module : RXJS) {
        assertThat(version.exports().path(module)).isNotEmpty();
        version
            .exports()
            .path(module)
            .forEachEntry(
                (name, export) -> {
                  Api api = Api.exported(module, name);
                  if (export.path("runnable").asBoolean()
                      && Stream.of(
                              api, api.dot(Api.NEW), api.dot("subscribe"), api.dot("unsubscribe"))
                          .allMatch(it -> version.catalogue().about(it).isEmpty())) {
                    lacking.add(api.toString());
                  }
                });
      }
    }
    assertThat(String.join(" ", lacking)).as("exported, and not in the catalogue").isEmpty();
  }
}
