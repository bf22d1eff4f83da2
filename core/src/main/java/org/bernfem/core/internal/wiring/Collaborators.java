package org.bernfem.core.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.LinkedKeyBinding;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;

/** The injector of a run. It grows as set-up goes from the mesh to the equation and the scheme. */
public final class Collaborators {
  static {
    // Guice's generated classes make Java 25 warn, and its source lines only cost start-up time.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
  }

  private final Registrations registrations;
  private final UserModules modules;
  private final Set<Class<?>> provided = new LinkedHashSet<>();
  private Injector injector = Guice.createInjector(Binder::requireExplicitBindings);

  Collaborators(Registrations registrations, UserModules modules) {
    this.registrations = registrations;
    this.modules = modules;
  }

  /**
   * What a user's module binds to a type. It is built now, and may use the collaborators offered so
   * far.
   */
  public <T> Optional<T> replacement(Class<T> type) {
    Binding<?> binding = modules.take(type).orElse(null);
    if (binding == null) {
      return Optional.empty();
    }
    String subject = "the module's " + type.getSimpleName();
    if (binding instanceof LinkedKeyBinding<?> linked) {
      return Optional.of(
          type.cast(
              build(linked.getLinkedKey().getTypeLiteral().getRawType(), List.of(), subject)));
    }
    List<Class<?>> needs =
        binding instanceof HasDependencies some
            ? some.getDependencies().stream()
                .<Class<?>>map(need -> need.getKey().getTypeLiteral().getRawType())
                .toList()
            : List.of();
    return Optional.of(
        unwrapped(
            () -> child(new HashMap<>(), needs, subject, binding::applyTo).getInstance(type),
            subject));
  }

  /** Offers a collaborator. The supplier is asked each time that a plugin needs it. */
  public <T> void provide(Class<T> type, Supplier<? extends T> supplier) {
    Optional<T> replaced = replacement(type);
    bind(type, () -> replaced.orElseGet(supplier));
  }

  /** The same, whatever a user's module binds. */
  public <T> void bind(Class<T> type, Supplier<? extends T> supplier) {
    Provider<T> provider = supplier::get;
    injector = injector.createChildInjector(binder -> binder.bind(type).toProvider(provider));
    provided.add(type);
  }

  /** Offers a collaborator that a mistake, which is reported already, may have prevented. */
  public <T> void provide(Class<T> type, Optional<? extends T> value) {
    provide(type, () -> value.orElseThrow(Mistakes::consequence));
  }

  public <T> T get(Class<T> type) {
    return unwrapped(() -> injector.getInstance(type), type.getSimpleName());
  }

  /** Builds a plugin that takes neither settings nor collaborators, without starting Guice. */
  public static <T> T buildAlone(Class<T> point, Registration plugin) {
    try {
      Constructor<?> constructor = plugin.implementation().getDeclaredConstructor();
      constructor.setAccessible(true);
      return point.cast(constructor.newInstance());
    } catch (ReflectiveOperationException failure) {
      throw passedOn(Objects.requireNonNullElse(failure.getCause(), failure), plugin.toString());
    }
  }

  /** The one constructor of a plugin. */
  static Constructor<?> constructorOf(Class<?> type) {
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(each -> !each.isSynthetic()).toList();
    if (constructors.size() != 1) {
      throw new InputException(type.getName() + " must be a class with exactly one constructor");
    }
    return constructors.get(0);
  }

  /**
   * Builds a class by its constructor.
   *
   * @param subject what messages call it
   */
  <T> T build(Class<T> type, List<Record> settings, String subject) {
    Constructor<?> constructor = constructorOf(type);
    Map<Class<?>, Object> own = new HashMap<>();
    settings.forEach(record -> own.put(record.getClass(), record));
    Consumer<Binder> binding = binder -> binder.bind(Object.class).toConstructor(constructor);
    Injector child = child(own, List.of(constructor.getParameterTypes()), subject, binding);
    return type.cast(unwrapped(() -> child.getInstance(Object.class), subject));
  }

  /** An injector with one further binding, and all that it needs. */
  private Injector child(
      Map<Class<?>, Object> own, List<Class<?>> needs, String subject, Consumer<Binder> binding) {
    for (Class<?> need : needs) {
      if (!own.containsKey(need) && !provided.contains(need) && need != Injector.class) {
        Supplier<Object> found =
            () ->
                isBundle(need) ? build(need, List.of(), subject) : abilityOfEquation(need, subject);
        own.put(need, replacement(need).<Object>map(value -> value).orElseGet(found));
      }
    }
    return injector.createChildInjector(
        binder -> {
          own.forEach((need, value) -> bindInstance(binder, need, value));
          binding.accept(binder);
        });
  }

  /** A record of collaborators, which spares plugins that share it a long constructor each. */
  private static boolean isBundle(Class<?> type) {
    return type.isRecord()
        && !SettingKey.isSettings(type)
        && Stream.of(type.getRecordComponents())
            .map(RecordComponent::getType)
            .allMatch(part -> part.isInterface() && part != List.class && part != Path.class);
  }

  /** The collaborators that a constructor's parameter stands for. */
  static Stream<Class<?>> unbundled(Class<?> parameter) {
    return isBundle(parameter) && !Equation.class.isAssignableFrom(parameter)
        ? Stream.of(parameter.getRecordComponents()).map(RecordComponent::getType)
        : Stream.of(parameter);
  }

  /** Whether the run or a user's module has a collaborator of this type. */
  boolean isOffered(Class<?> type) {
    return provided.contains(type) || modules.binds(type);
  }

  /** Whether a constructor's parameter is a record that no collaborator can be. */
  boolean isMeantAsSettings(Class<?> type) {
    return type.isRecord()
        && !isOffered(type)
        && !isBundle(type)
        && !Equation.class.isAssignableFrom(type)
        && !type.getPackageName().startsWith("org.bernfem.api.");
  }

  private static <T> void bindInstance(Binder binder, Class<T> type, Object value) {
    Provider<T> provider = () -> type.cast(value);
    binder.bind(type).toProvider(provider);
  }

  private Object abilityOfEquation(Class<?> ability, String subject) {
    if (provided.contains(Equation.class)) {
      Equation equation = get(Equation.class);
      Optional<?> able = equation.ability(ability);
      if (able.isPresent()) {
        return able.get();
      }
      EquationFit fit = new EquationFit(equation, registrations, this);
      if (fit.isAbility(ability)) {
        throw new InputException(fit.misfit(subject, ability, List.of()));
      }
    }
    throw new InputException(
        "%s asks for a %s, but its constructor can get only a record of settings and: %s"
            .formatted(
                subject,
                ability.getName(),
                provided.stream().map(Class::getSimpleName).collect(Collectors.joining(", "))));
  }

  private static <T> T unwrapped(Supplier<T> provision, String subject) {
    try {
      return provision.get();
    } catch (ProvisionException failure) {
      Throwable cause =
          failure.getErrorMessages().stream()
              .flatMap(message -> Stream.ofNullable(message.getCause()))
              .findFirst()
              .orElse(failure);
      throw passedOn(cause, subject);
    }
  }

  /** What to throw for an exception from a plugin's constructor. */
  static RuntimeException passedOn(Throwable cause, String subject) {
    if (cause instanceof InputException || cause instanceof ComputationException) {
      return (RuntimeException) cause;
    }
    if (cause instanceof VirtualMachineError error) {
      throw error;
    }
    if (cause instanceof LinkageError) {
      return new InputException(
          subject + " lacks a library or was built for another BernFEM: " + cause, cause);
    }
    return new IllegalStateException(subject + " failed: " + cause, cause);
  }
}
