package org.bernfem.core.internal.kernel;

import java.lang.reflect.Constructor;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles generated source, each class in a loader of its own. */
final class GeneratedClasses {
  private GeneratedClasses() {}

  static <T> Constructor<? extends T> constructor(
      String name, String source, Class<T> type, Class<?>... parameters) {
    if (name.startsWith(VectorSource.FORM)) {
      Platform.excludeQuickCompiler();
    }
    SimpleCompiler compiler = new SimpleCompiler();
    compiler.setParentClassLoader(Kernel.class.getClassLoader());
    try {
      compiler.cook(source);
      return compiler
          .getClassLoader()
          .loadClass(KernelSource.PACKAGE + "." + name)
          .asSubclass(type)
          .getConstructor(parameters);
    } catch (CompileException | ReflectiveOperationException failure) {
      throw new IllegalStateException("the generated class " + name + " does not compile", failure);
    }
  }

  static <T> T instance(Constructor<? extends T> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("cannot call " + constructor, failure);
    }
  }
}
