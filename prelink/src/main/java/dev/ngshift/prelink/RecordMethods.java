package dev.ngshift.prelink;

import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/**
 * Writes the {@code equals} and {@code hashCode} that {@link java.lang.runtime.ObjectMethods} would
 * build for a record.
 */
final class RecordMethods {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  /** Replaces the two methods, where the class is a record that leaves them to the compiler. */
  static void spellOut(ClassNode type) {
    Type self = Type.getObjectType(type.name);
    List<RecordComponentNode> components =
        Objects.requireNonNullElse(type.recordComponents, List.of());
    for (MethodNode method : List.copyOf(type.methods)) {
      if (!method.name.equals("toString") && isGenerated(method)) {
        type.methods.remove(method);
        GeneratorAdapter code =
            new GeneratorAdapter(
                method.access, new Method(method.name, method.desc), null, null, type);
        if (method.name.equals("equals")) {
          writeEquals(code, self, components);
        } else {
          writeHashCode(code, self, components);
        }
      }
    }
  }

  private static boolean isGenerated(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode site
          && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
        return true;
      }
    }
    return false;
  }

  private static void writeEquals(
      GeneratorAdapter code, Type self, List<RecordComponentNode> components) {
    Label same = code.newLabel();
    Label different = code.newLabel();
    code.loadThis();
    code.loadArg(0);
    code.ifCmp(OBJECT, GeneratorAdapter.EQ, same);
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (RecordComponentNode component : components) {
      code.loadThis();
      read(code, self, component);
      code.loadArg(0);
      code.checkCast(self);
      read(code, self, component);
      code.invokeStatic(
          OBJECTS, new Method("equals", Type.BOOLEAN_TYPE, new Type[] {OBJECT, OBJECT}));
      code.ifZCmp(GeneratorAdapter.EQ, different);
    }
    answer(code, self, same, true);
    answer(code, self, different, false);
  }

  private static void answer(GeneratorAdapter code, Type self, Label label, boolean value) {
    code.mark(label);
    code.visitFrame(
        Opcodes.F_NEW,
        2,
        new Object[] {self.getInternalName(), OBJECT.getInternalName()},
        0,
        new Object[0]);
    code.push(value);
    code.returnValue();
  }

  private static void writeHashCode(
      GeneratorAdapter code, Type self, List<RecordComponentNode> components) {
    code.push(0);
    for (RecordComponentNode component : components) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      read(code, self, component);
      code.invokeStatic(OBJECTS, new Method("hashCode", Type.INT_TYPE, new Type[] {OBJECT}));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  /** A record compares and hashes a primitive as its box does. */
  private static void read(GeneratorAdapter code, Type self, RecordComponentNode component) {
    Type type = Type.getType(component.descriptor);
    code.getField(self, component.name, type);
    code.valueOf(type);
  }
}
