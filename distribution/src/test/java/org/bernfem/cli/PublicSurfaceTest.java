package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.output.Account;
import org.bernfem.api.plugin.Plugin;
import org.junit.jupiter.api.Test;

/** Holds what programs may call to the listing in docs. */
class PublicSurfaceTest {
  private static final Path LISTING = Path.of("../docs/public-api.txt");
  private static final Pattern PROMISED =
      Pattern.compile(
          "org\\.bernfem\\.(core|(api|toolkit|space|testkit)(?!.*\\.internal)(\\..+)?)");
  private static final Pattern PROGRAM =
      Pattern.compile("org\\.bernfem\\.(bench|cli|reproduce)\\b.*");
  private static final Pattern QUALIFIER = Pattern.compile("\\b([a-z][a-z0-9]*\\.)+(?=[A-Z])");
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private static final List<Class<?>> VISIBLE =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("org.bernfem")
              .stream()
              .filter(
                  type -> isVisible(type) && !type.getPackageName().equals("org.bernfem.testing"))
              .sorted(Comparator.comparing(JavaClass::getName))
              .<Class<?>>map(JavaClass::reflect)
              .toList();

  private static boolean isVisible(JavaClass type) {
    return !Collections.disjoint(
            type.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED))
        && type.getEnclosingClass().map(PublicSurfaceTest::isVisible).orElse(true);
  }

  private static Stream<Class<?>> promised() {
    return VISIBLE.stream()
        .filter(type -> PROMISED.matcher(type.getPackageName()).matches())
        .filter(PublicSurfaceTest::isPromised);
  }

  private static boolean isPromised(AnnotatedElement element) {
    return !element.isAnnotationPresent(Unpromised.class);
  }

  /** A result may gain components, so its constructor is not promised. */
  private static boolean isResult(Class<?> type) {
    return type.isRecord()
        && (type.getPackageName().equals("org.bernfem.core") || type == Account.class);
  }

  @Test
  void theSurfaceIsAsListed() throws IOException {
    List<String> lines = new ArrayList<>();
    promised()
        .forEach(
            type -> {
              lines.add(type.getName().replace('$', '.') + ": " + shortened(heading(type)));
              members(type).map(member -> "  " + shortened(member)).sorted().forEach(lines::add);
            });
    Path found =
        Files.write(Files.createDirectories(Path.of("target")).resolve("public-api.txt"), lines);

    assertThat(found)
        .as("No listed line may change or go. To add some, copy distribution/%s to docs", found)
        .hasSameTextualContentAs(LISTING);
  }

  @Test
  void theSurfaceMentionsNothingInternal() {
    assertThat(promised().flatMap(type -> Stream.concat(Stream.of(heading(type)), members(type))))
        .noneMatch(line -> line.contains(".internal."))
        .noneMatch(
            line ->
                VISIBLE.stream()
                    .anyMatch(
                        type ->
                            !isPromised(type)
                                && List.of(line.split("[^\\w.$]")).contains(type.getName())));
  }

  @Test
  void allElseIsAnEntryPointOrInternal() {
    assertThat(VISIBLE)
        .filteredOn(
            type ->
                !type.getName().contains(".internal.")
                    && !PROGRAM.matcher(type.getName()).matches())
        .allMatch(
            type ->
                PROMISED.matcher(type.getPackageName()).matches()
                    || Plugin.class.isAssignableFrom(type));
  }

  private static String heading(Class<?> type) {
    String declaration = type.toGenericString().replace(" " + type.getName(), "");
    List<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*|annotation.*)"))
            .toList();
    return declaration + (parents.isEmpty() ? "" : " extends " + String.join(", ", parents));
  }

  private static Stream<String> members(Class<?> type) {
    Stream<String> fields = open(type.getDeclaredFields()).map(Field::toGenericString);
    Stream<String> constructors =
        open(type.getDeclaredConstructors())
            .filter(own -> !isResult(type))
            .map(Constructor::toGenericString);
    Stream<String> methods =
        open(type.getDeclaredMethods())
            .filter(method -> !OF_EVERY_OBJECT.contains(method.getName()))
            .map(
                method ->
                    method.toGenericString()
                        + (method.getDefaultValue() == null ? "" : " optional"));
    return Stream.of(fields, constructors, methods)
        .flatMap(lines -> lines)
        .map(line -> line.replace(" " + type.getName() + ".", " "));
  }

  private static <M extends Member & AnnotatedElement> Stream<M> open(M[] members) {
    return Stream.of(members)
        .filter(member -> !member.isSynthetic() && isPromised(member))
        .filter(
            member ->
                Modifier.isPublic(member.getModifiers())
                    || Modifier.isProtected(member.getModifiers()));
  }

  private static String shortened(String line) {
    return QUALIFIER
        .matcher(line)
        .replaceAll("")
        .replace("public ", "")
        .replace('$', '.')
        .replace(",", ", ")
        .replace(",  ", ", ");
  }
}
