package dev.ngshift.engine.recipe;

import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * What a catalog is made from.
 *
 * @param classes where Java recipes and building blocks are looked up
 * @param documents those that declare recipes
 */
public record RecipeSources(ClassLoader classes, List<YamlValue> documents) {
  /** Where a jar, the built-in one too, keeps its declared recipes. */
  private static final String IN_JAR = "META-INF/ngshift/recipes.yml";

  /**
   * The product's own recipes, and those of some YAML files, jars and folders of both. A jar's code
   * will run.
   */
  public static RecipeSources of(List<Path> recipePath) {
    List<Path> files =
        recipePath.stream()
            .flatMap(RecipeSources::filesAt)
            .map(Path::normalize)
            .distinct()
            .toList();
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    URL[] jars =
        files.stream()
            .filter(RecipeSources::isJar)
            .map(RecipeSources::checkedJar)
            .toArray(URL[]::new);
    ClassLoader classes = jars.length == 0 ? own : new URLClassLoader(jars, own);
    return new RecipeSources(
        classes,
        Stream.concat(
                classes.resources(IN_JAR).flatMap(RecipeSources::read),
                files.stream()
                    .filter(file -> !isJar(file))
                    .flatMap(file -> YamlValue.read(file).stream()))
            .toList());
  }

  public RecipeSources and(List<YamlValue> more) {
    return new RecipeSources(classes, Stream.concat(documents.stream(), more.stream()).toList());
  }

  /** The document of a built-in recipe that has a file of its own. */
  Optional<YamlValue> onDemand(String name) {
    return Optional.of(name)
        .filter(it -> it.matches("[a-z0-9-]+"))
        .map(it -> classes.getResource("dev/ngshift/recipes/declared/" + it + ".yml"))
        .flatMap(resource -> read(resource).findFirst());
  }

  <T> List<T> provided(Class<T> service) {
    try {
      return ServiceLoader.load(service, classes).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new UsageException(
          "--recipe-path: cannot load a recipe: "
              + e.getMessage()
              + (e.getCause() == null ? "" : ": " + e.getCause()),
          e);
    }
  }

  private static boolean isJar(Path file) {
    return file.toString().endsWith(".jar");
  }

  private static Stream<Path> filesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> file.toString().matches("(?s).*\\.(ya?ml|jar)"))
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw new UsageException(path + ": cannot be read", e);
    }
  }

  /** A class loader passes over a damaged jar in silence. */
  private static URL checkedJar(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      String services = "META-INF/services/";
      if (Stream.of(
              IN_JAR, services + Recipe.class.getName(), services + BuildingBlock.class.getName())
          .map(zip::getEntry)
          .allMatch(Objects::isNull)) {
        throw new UsageException(
            jar + ": holds no recipe; list its classes in " + services + Recipe.class.getName());
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new UsageException(jar + (Files.exists(jar) ? ": is not a jar" : ": no such file"), e);
    }
  }

  private static Stream<YamlValue> read(URL resource) {
    try (InputStream in = resource.openStream()) {
      return YamlValue.parse(
          resource.getPath(), new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .stream();
    } catch (IOException e) {
      throw new UsageException(resource + ": cannot be read", e);
    }
  }
}
