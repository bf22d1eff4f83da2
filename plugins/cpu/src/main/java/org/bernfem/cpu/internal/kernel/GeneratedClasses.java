package org.bernfem.cpu.internal.kernel;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.commons.compiler.util.reflect.ByteArrayClassLoader;
import org.codehaus.janino.ClassLoaderIClassLoader;
import org.codehaus.janino.IClassLoader;
import org.codehaus.janino.Parser;
import org.codehaus.janino.Scanner;
import org.codehaus.janino.UnitCompiler;
import org.codehaus.janino.util.ClassFile;

/** Compiles generated source, each class in a loader of its own. */
final class GeneratedClasses {
  /**
   * Looking up the Vector API's methods takes most of Janino's time, so each thread keeps what it
   * found.
   */
  private static final ThreadLocal<IClassLoader> KNOWN_CLASSES =
      ThreadLocal.withInitial(
          () -> new ClassLoaderIClassLoader(MachineCode.class.getClassLoader()));

  private GeneratedClasses() {}

  static MachineCode load(String name, String source) {
    Platform.directCompilers();
    String fullName = KernelSource.PACKAGE + "." + name;
    try {
      Parser parser = new Parser(new Scanner(name, new StringReader(source)));
      List<ClassFile> files = new ArrayList<>();
      new UnitCompiler(parser.parseAbstractCompilationUnit(), KNOWN_CLASSES.get())
          .compileUnit(false, false, false, files);
      return new ByteArrayClassLoader(
              Map.of(fullName, files.get(0).toByteArray()), MachineCode.class.getClassLoader())
          .loadClass(fullName)
          .asSubclass(MachineCode.class)
          .getConstructor()
          .newInstance();
    } catch (CompileException | IOException | ReflectiveOperationException failure) {
      throw new IllegalStateException("the generated class " + name + " does not compile", failure);
    }
  }
}
