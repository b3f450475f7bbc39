package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packages work outside the checkout, and the migration guide's commands work in them. */
class PackagesTest {
  private static final String NAME = "ngshift-0.2.0";

  @TempDir Path folder;

  private static Path built(String ending) {
    Path archive = Checkout.resolve("cli/target/" + NAME + ending);
    assumeTrue(Files.exists(archive), "the packages are built by 'mvn package' or 'mvn verify'");
    return archive;
  }

  private Path shop() throws IOException {
    Path shop = folder.resolve("my shop");
    Trees.copy(Checkout.resolve("test-corpus/legacy-shop"), shop);
    return shop;
  }

  @Test
  void theZipRunsWithoutAWordOnStandardErrorAndCreditsEveryJar() throws IOException {
    Execution.of(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "jar").toString(),
            "xf",
            built(".zip").toString())
        .orThrow();
    Path home = folder.resolve(NAME);
    String launcher = home.resolve("bin/ngshift").toString();
    assertThat(Execution.of(folder, "sh", launcher, "--version").orThrow())
        .isEqualTo("ngshift 0.2.0\n");
    assertThat(
            Execution.of(
                    shop(),
                    "sh",
                    launcher,
                    "plan",
                    "--no-cache",
                    "--format",
                    "json",
                    "--out",
                    "plan.json")
                .orThrow())
        .isEmpty();
    assertThat(folder.resolve("my shop/plan.json")).content().contains("\"control-flow\"");
    assertThat(home.resolve("bin/ngshift.cmd")).exists();
    assertThat(
            Execution.of(
                    home, "bash", "-c", "source ngshift-completion.bash && complete -p ngshift")
                .orThrow())
        .contains("ngshift");
    String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.md"));
    assertThat(home.resolve("lib").toFile().list())
        .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("ngshift"))
        .allSatisfy(
            jar -> assertThat(notices).contains("`" + jar.replaceFirst("-\\d.*", "") + "`"));
  }

  @Test
  void theNpmPackageRunsEveryCommandOfTheGuide() throws IOException {
    Files.copy(built(".tgz"), folder.resolve(NAME + ".tgz"));
    Files.writeString(folder.resolve("package.json"), "{\"private\": true}");
    Execution.of(
            folder,
            "npm",
            "install",
            "-D",
            "--offline",
            "--no-audit",
            "--no-fund",
            "./" + NAME + ".tgz")
        .orThrow();
    assertThat(Execution.of(folder, "npx", "--no", "--", "ngshift", "--version").orThrow())
        .contains("ngshift 0.2.0");
    Path shop = shop();
    Execution.of(
            shop,
            "sh",
            "-c",
            "git init -q && git add . && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm start")
        .orThrow();
    List<String> commands =
        Files.readAllLines(Checkout.resolve("docs/guide.md")).stream()
            .filter(line -> line.startsWith("npx ngshift "))
            .toList();
    for (String command : commands) {
      Execution.of(shop, "sh", "-c", command.replace("npx ngshift", "../node_modules/.bin/ngshift"))
          .orThrow();
    }
    assertThat(commands).hasSizeGreaterThan(10);
    assertThat(shop.resolve("ngshift-baseline.json")).exists();
    assertThat(shop.resolve("src/main.ts")).content().contains("bootstrapApplication");
  }

  @Test
  void inCiTheClassArchiveIsMadeOnlyWhenAskedFor() throws IOException {
    Path java = folder.resolve("jdk/bin/java");
    Files.createDirectories(java.getParent());
    Files.writeString(java, "#!/bin/sh\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
    Consumer<String> launch =
        command ->
            Execution.of(
                    folder,
                    "env",
                    "CI=true",
                    "JAVA_HOME=" + folder.resolve("jdk"),
                    "NGSHIFT_LIB=" + folder,
                    "sh",
                    Checkout.resolve("cli/src/main/dist/bin/ngshift").toString(),
                    command)
                .orThrow();

    launch.accept("check");
    assertThat(folder.resolve("classes-17.0.1.jsa")).doesNotExist();
    launch.accept("--prepare");
    assertThat(folder.resolve("classes-17.0.1.jsa")).exists();
  }

  @Test
  void withoutJavaTheLauncherSaysHowToGetIt() {
    Execution run =
        Execution.of(
            folder,
            "env",
            "JAVA_HOME=",
            "PATH=" + folder,
            "NGSHIFT_LIB=" + folder,
            "/bin/sh",
            Checkout.resolve("cli/src/main/dist/bin/ngshift").toString(),
            "plan");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.output()).contains("needs Java 17 or later", "install one from");
  }
}
