package org.simplebilevel.runtime;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Plugin;

/** Finds plugins through ServiceLoader. A jar that fails is noted, and the rest still load. */
final class Discovery {
  private static final int MOST_FAILURES_PER_LOADER = 100;

  private final List<LoadedPlugin> plugins = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final List<Path> jars = new ArrayList<>();
  private final Set<Class<?>> seen = new HashSet<>();

  static Catalog discover(ClassLoader parent, List<Path> places, List<Plugin> given) {
    Discovery discovery = new Discovery();
    discovery.scan(parent, null);
    for (Plugin plugin : given) {
      discovery.seen.add(plugin.getClass());
      discovery.plugins.add(describe(plugin, Origin.of(plugin.getClass())));
    }
    Map<Path, Boolean> namedDirectly = new LinkedHashMap<>();
    for (Path place : places) {
      for (Path jar : jarsIn(place)) {
        namedDirectly.merge(jar, !Files.isDirectory(place), Boolean::logicalOr);
      }
    }
    discovery.jars.addAll(namedDirectly.keySet());
    namedDirectly.forEach((jar, named) -> discovery.load(jar, named, parent));
    return new Catalog(discovery.plugins, discovery.failures, discovery.jars);
  }

  private static List<Path> jarsIn(Path place) {
    if (!Files.exists(place)) {
      throw new InputException(place + " does not exist; name a plugin jar or a folder of jars");
    }
    try {
      if (!Files.isDirectory(place)) {
        return List.of(place.toRealPath());
      }
      List<Path> jars = new ArrayList<>();
      try (Stream<Path> files = Files.list(place)) {
        for (Path file : files.sorted().toList()) {
          String name = file.toString();
          if (name.endsWith(".jar") && !name.endsWith("-sources.jar") && Files.exists(file)) {
            jars.add(file.toRealPath());
          }
        }
      }
      return jars;
    } catch (IOException e) {
      throw new InputException("cannot read the plugins in " + place + ": " + e.getMessage(), e);
    }
  }

  private void load(Path jar, boolean namedDirectly, ClassLoader parent) {
    Origin origin = Origin.of(jar);
    try (JarFile file = new JarFile(jar.toFile())) {
      String services = "META-INF/services/";
      if (file.getEntry(services + Plugin.class.getName()) != null
          || file.getEntry(services + Module.class.getName()) != null) {
        scan(PluginLoader.of(jar, jars, parent), origin);
      } else if (namedDirectly) {
        fail(origin, "it has no file " + services + Plugin.class.getName());
      }
    } catch (IOException e) {
      fail(origin, "it is not a readable jar (" + e.getMessage() + ")");
    }
  }

  private void scan(ClassLoader loader, @Nullable Origin jar) {
    int failuresBefore = failures.size();
    List<LoadedPlugin> found = new ArrayList<>();
    scan(Plugin.class, loader, jar, Discovery::describe, found);
    scan(
        Module.class,
        loader,
        jar,
        (module, origin) -> new LoadedPlugin(origin, List.of(), Map.of(), List.of(module)),
        found);
    // A jar loads whole or not at all; on the class path, each plugin stands alone.
    if (jar == null || failures.size() == failuresBefore) {
      plugins.addAll(found);
    }
  }

  private <T> void scan(
      Class<T> service,
      ClassLoader loader,
      @Nullable Origin jar,
      BiFunction<T, Origin, LoadedPlugin> reader,
      List<LoadedPlugin> found) {
    Iterator<ServiceLoader.Provider<T>> providers =
        ServiceLoader.load(service, loader).stream().iterator();
    // ServiceLoader moves past a broken provider, but does not promise to.
    for (int failed = 0; failed < MOST_FAILURES_PER_LOADER; ) {
      Origin origin = jar;
      try {
        if (!providers.hasNext()) {
          return;
        }
        ServiceLoader.Provider<T> provider = providers.next();
        origin = jar == null ? Origin.of(provider.type()) : jar;
        if (seen.add(provider.type())) {
          found.add(reader.apply(provider.get(), origin));
        }
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        fail(origin, Faults.describe(e));
        failed = jar == null ? failed + 1 : MOST_FAILURES_PER_LOADER;
      }
    }
  }

  private static LoadedPlugin describe(Plugin plugin, Origin origin) {
    if (plugin.requiredApiVersion() > Plugin.API_VERSION) {
      throw new InputException(
          "it was built for a newer Bilevel API, version "
              + plugin.requiredApiVersion()
              + ", and this is version "
              + Plugin.API_VERSION
              + "; upgrade Bilevel or rebuild it");
    }
    List<ComponentInfo> components = new ArrayList<>();
    for (Class<?> type : plugin.components()) {
      components.add(new ComponentInfo(type, origin));
    }
    return new LoadedPlugin(origin, components, Map.copyOf(plugin.services()), List.of());
  }

  private void fail(@Nullable Origin origin, String why) {
    String message =
        (origin == null ? "a plugin on the class path" : origin) + " was not loaded: " + why;
    if (!failures.contains(message)) {
      failures.add(message);
    }
  }
}
