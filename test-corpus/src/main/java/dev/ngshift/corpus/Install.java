package dev.ngshift.corpus;

/** For shell scripts: installs the {@link Toolchain} of a name, and prints where it is. */
public final class Install {
  private Install() {}

  public static void main(String[] arguments) {
    System.out.println(Toolchain.valueOf(arguments[0]).home());
  }
}
