package org.simplebilevel.runtime;

import com.google.inject.Binder;
import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.Stage;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import com.google.inject.util.Providers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.RandomStreams;
import org.simplebilevel.spi.Threads;
import org.simplebilevel.spi.io.ReadListener;

/** Guice: the services live in one injector, and each component is built in a child of it. */
final class Wiring {
  private final Catalog catalog;
  private final Module own;
  private @Nullable Injector services;

  Wiring(Catalog catalog, Threads threads, Components components, ReadListener reads) {
    this.catalog = catalog;
    this.own =
        binder -> {
          binder.bind(Threads.class).toInstance(threads);
          binder.bind(Components.class).toInstance(components);
          binder.bind(ReadListener.class).toProvider(Providers.of(reads));
        };
  }

  <T> T service(Class<T> type) {
    try {
      return services().getInstance(type);
    } catch (ConfigurationException e) {
      throw new InputException("no plugin offers the service " + type.getName(), e);
    } catch (ProvisionException e) {
      throw Faults.blame(catalog, Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Builds a component. Its random streams are those of its place, a name for it in the spec. */
  Object construct(
      ComponentInfo info,
      String place,
      Map<ParameterInfo, List<Value>> arguments,
      Context context) {
    Map<Key<?>, Object> bindings = new HashMap<>();
    Map<Integer, Object> byPosition = new HashMap<>();
    arguments.forEach(
        (parameter, values) -> {
          List<Object> built = values.stream().map(v -> v.factory().apply(context)).toList();
          Object value = parameter.valueType().repeated() ? built : built.get(0);
          bindings.put(parameter.key(), value);
          byPosition.put(parameter.position(), value);
        });
    Module component =
        unnamed -> {
          // Without a source, Guice takes a stack trace for every binding.
          Binder binder = unnamed.withSource(info.name());
          bindings.forEach((key, value) -> bindInstance(binder, key, value));
          bindContext(binder, context, place);
          bindConstructor(binder, info.constructor(), byPosition);
        };
    String failed = " failed to build " + info.name() + ": ";
    try {
      return services().createChildInjector(component).getInstance(info.type());
    } catch (CreationException e) {
      throw new PluginException(info.origin() + failed + firstLine(e.getErrorMessages()), e);
    } catch (ProvisionException | LinkageError e) {
      Throwable cause = e instanceof ProvisionException && e.getCause() != null ? e.getCause() : e;
      if (cause instanceof IllegalArgumentException) {
        boolean external = info.type().getClassLoader() instanceof PluginLoader;
        String name = info.name() + (external ? " (" + info.origin() + ")" : "");
        throw new InputException(name + ": " + cause.getMessage(), cause);
      } else if (cause instanceof PluginException nested) {
        throw nested;
      } else if (cause instanceof OutOfMemoryError outOfMemory) {
        throw outOfMemory;
      }
      // A service or a nested component from another jar may be what threw.
      Origin origin = Faults.thirdPartyIn(catalog, cause).orElse(info.origin());
      throw new PluginException(origin + failed + Faults.describe(cause), cause);
    }
  }

  private synchronized Injector services() {
    if (services == null) {
      try {
        services = injectorFor(Stage.DEVELOPMENT, own, catalog.plugins());
      } catch (CreationException | LinkageError e) {
        throw blameWiring(e);
      }
    }
    return services;
  }

  /** Returns why these plugins' services do not fit together. It builds none of them. */
  static Optional<String> faultIn(List<LoadedPlugin> plugins) {
    Module standIns =
        binder -> {
          binder.bind(Threads.class).toProvider(Providers.of(null));
          binder.bind(Components.class).toProvider(Providers.of(null));
          binder.bind(ReadListener.class).toProvider(Providers.of(null));
        };
    try {
      injectorFor(Stage.TOOL, standIns, plugins);
      return Optional.empty();
    } catch (CreationException e) {
      return Optional.of(firstLine(e.getErrorMessages()));
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (RuntimeException | Error e) {
      return Optional.of(Faults.describe(e));
    }
  }

  private static Injector injectorFor(Stage stage, Module own, List<LoadedPlugin> plugins) {
    List<Module> overrides = new ArrayList<>();
    plugins.forEach(plugin -> overrides.addAll(plugin.modules()));
    Module offered =
        binder -> {
          binder.install(own);
          for (LoadedPlugin plugin : plugins) {
            plugin.services().forEach((type, actual) -> bindService(binder, type, actual, plugins));
          }
        };
    Module all = overrides.isEmpty() ? offered : Modules.override(offered).with(overrides);
    if (stage == Stage.TOOL) {
      // An injector would log what a module throws, with its stack.
      for (Element element : Elements.getElements(stage, all)) {
        if (element instanceof Message thrown) {
          throw new CreationException(List.of(thrown));
        }
      }
    }
    return Guice.createInjector(stage, all);
  }

  /** Leaves plugins out, the last first, until the rest wire up. */
  private PluginException blameWiring(Throwable fault) {
    if (faultIn(catalog.plugins()).isEmpty()) {
      // The bindings are sound, so it was an eager singleton that threw.
      return Faults.blame(catalog, Objects.requireNonNullElse(fault.getCause(), fault));
    }
    String why =
        fault instanceof CreationException creation
            ? firstLine(creation.getErrorMessages())
            : Faults.describe(fault);
    List<LoadedPlugin> plugins = catalog.plugins();
    for (int kept = plugins.size() - 1; kept >= 0; kept--) {
      if (faultIn(plugins.subList(0, kept)).isEmpty()) {
        return new PluginException(
            plugins.get(kept).origin() + " offers services that cannot be wired: " + why, fault);
      }
    }
    return new PluginException("the services cannot be wired: " + why, fault);
  }

  private static void bindContext(Binder binder, Context context, String place) {
    Provider<Dimension> dimension =
        () -> new Dimension(context.dimension().orElseThrow(() -> needs("a number of unknowns")));
    Provider<Observations> data =
        () -> context.observations().orElseThrow(() -> needs("a matrix and a right-hand side"));
    Provider<RandomGenerator> random = () -> new SeededRandom(context.seed().orElse(0));
    Provider<RandomStreams> streams = () -> RandomStreams.of(context.seed().orElse(0)).split(place);
    binder.bind(RandomStreams.class).toProvider(streams);
    binder.bind(Dimension.class).toProvider(dimension);
    binder.bind(Observations.class).toProvider(data);
    binder.bind(RandomGenerator.class).toProvider(random);
  }

  private static InputException needs(String what) {
    return new InputException("it needs " + what + ", and there is none in this place");
  }

  // The parameter's value type produced the value, so it has the key's type.
  @SuppressWarnings("unchecked")
  private static <T> void bindInstance(Binder binder, Key<T> key, Object value) {
    // A provider, because Guice would inject the members of a bound instance once more.
    Provider<T> provider = () -> (T) value;
    binder.bind(key).toProvider(provider);
  }

  private <T> void bindConstructor(
      Binder binder, Constructor<T> constructor, Map<Integer, Object> given) {
    Class<T> type = constructor.getDeclaringClass();
    // Two of a record's parameters may have one key, and nothing can intercept its methods.
    if (hasModules(catalog.plugins()) && !type.isRecord()) {
      binder.bind(type).toConstructor(constructor);
    } else {
      binder
          .bind(type)
          .toProvider(
              new Reflective<>(binder, type, InjectionPoint.forConstructor(constructor), given));
    }
  }

  private static <T> void bindService(
      Binder binder, Class<T> type, Class<?> actual, List<LoadedPlugin> plugins) {
    Class<? extends T> implementation = actual.asSubclass(type);
    // Annotations such as @Singleton, and a link to another service, are for Guice to interpret.
    boolean plain =
        actual.getAnnotations().length == 0
            && !Modifier.isAbstract(actual.getModifiers())
            && (type == actual
                || plugins.stream().noneMatch(other -> other.services().containsKey(actual)));
    if (plain && !hasModules(plugins)) {
      binder
          .bind(type)
          .toProvider(
              new Reflective<>(
                  binder, implementation, InjectionPoint.forConstructorOf(actual), Map.of()))
          .in(Scopes.SINGLETON);
    } else if (type == actual) {
      binder.bind(type).in(Scopes.SINGLETON);
    } else {
      binder.bind(type).to(implementation).in(Scopes.SINGLETON);
    }
  }

  /** A module may intercept methods, which works only on what Guice constructs itself. */
  private static boolean hasModules(List<LoadedPlugin> plugins) {
    return plugins.stream().anyMatch(plugin -> !plugin.modules().isEmpty());
  }

  private static String firstLine(Collection<Message> errors) {
    Message first = errors.iterator().next();
    return first.getCause() != null
        ? Faults.describe(first.getCause())
        : first.getMessage().lines().findFirst().orElse("");
  }
}
