package dev.ngshift.prelink;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the class that {@link java.lang.invoke.LambdaMetafactory} would generate for a lambda or
 * method reference.
 */
final class LambdaClasses {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String FACTORY = "create";
  private static final String INSTANCE = "INSTANCE";

  private final InvokeDynamicInsnNode site;
  private final ClassNode type = new ClassNode();
  private final Type self;
  private final Type[] captured;

  private LambdaClasses(InvokeDynamicInsnNode site, String name, ClassNode owner, ClassNode host) {
    this.site = site;
    this.self = Type.getObjectType(name);
    this.captured = Type.getArgumentTypes(site.desc);
    type.visit(
        owner.version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    // As one of the nest, it may call the private method that holds the lambda's body.
    type.visitNestHost(host.name);
    host.visitNestMember(name);
  }

  /**
   * Makes a class create its lambdas from classes of their own, and returns those.
   *
   * @param host the top-level class around it, or itself
   */
  static List<ClassNode> extract(ClassNode owner, ClassNode host) {
    List<ClassNode> made = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && isPlainLambda(site)) {
          String name = owner.name + "$$Linked" + made.size();
          made.add(new LambdaClasses(site, name, owner, host).write());
          method.instructions.set(
              site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc));
        }
      }
    }
    return made;
  }

  /**
   * Those that are serialisable, need bridges or call a method of {@code super} are left to the
   * JVM.
   */
  private static boolean isPlainLambda(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory")
        && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
  }

  private ClassNode write() {
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    writeConstructor(constructor);
    writeFactory(constructor);
    writeCall();
    return type;
  }

  private void writeConstructor(Method constructor) {
    GeneratorAdapter code = method(Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      type.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          field(i),
          captured[i].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
  }

  /** A lambda that captures nothing is one object, as it is on the JVM. */
  private void writeFactory(Method constructor) {
    GeneratorAdapter factory = method(Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
    GeneratorAdapter code =
        captured.length > 0 ? factory : method(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"));
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    if (captured.length == 0) {
      type.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          INSTANCE,
          self.getDescriptor(),
          null,
          null);
      code.putStatic(self, INSTANCE, self);
      code.returnValue();
      factory.getStatic(self, INSTANCE, self);
    }
    factory.returnValue();
  }

  private void writeCall() {
    Type erased = (Type) site.bsmArgs[0];
    Handle target = (Handle) site.bsmArgs[1];
    Type exact = (Type) site.bsmArgs[2];
    Type targetOwner = Type.getObjectType(target.getOwner());
    boolean creates = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    GeneratorAdapter code =
        method(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (creates) {
      code.newInstance(targetOwner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, targetOwner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < erased.getArgumentCount(); i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], exact.getArgumentTypes()[i]);
      convert(code, exact.getArgumentTypes()[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      Type result = creates ? targetOwner : Type.getReturnType(target.getDesc());
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
  }

  private static int opcode(Handle target) {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> Opcodes.INVOKEVIRTUAL;
    };
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, type);
  }

  private static String field(int index) {
    return "captured" + index;
  }
}
