package org.simplebilevel.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.internal.Typos;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;

/** The components that the plugins offer. */
public final class Catalog {
  private final List<LoadedPlugin> plugins;
  private final List<String> failures;
  private final List<Path> jars;
  private final Map<KindInfo, Map<String, ComponentInfo>> byKind = new LinkedHashMap<>();
  private final Map<Component.Role, ComponentInfo> defaults = new EnumMap<>(Component.Role.class);

  Catalog(List<LoadedPlugin> plugins, List<String> failures, List<Path> jars) {
    this.plugins = List.copyOf(plugins);
    this.failures = List.copyOf(failures);
    this.jars = List.copyOf(jars);
    for (KindInfo kind : KindInfo.standard()) {
      byKind.put(kind, new TreeMap<>());
    }
    for (ComponentInfo component : allComponents()) {
      for (KindInfo kind : component.allKinds()) {
        requireAlone(
            membersOf(kind).put(component.name(), component),
            component,
            "the " + kind.noun() + " '" + component.name() + "'");
      }
      for (Component.Role role : component.roles()) {
        requireAlone(defaults.put(role, component), component, "a default " + word(role));
      }
    }
  }

  /** Returns the kinds of the SPI, and then those that plugins define. */
  public List<KindInfo> kinds() {
    return List.copyOf(byKind.keySet());
  }

  /** Returns the components that have a {@link Kind}, plugin by plugin. */
  public List<ComponentInfo> components() {
    return allComponents().stream().filter(info -> !info.kinds().isEmpty()).toList();
  }

  /** Returns every component, plugin by plugin. */
  public List<ComponentInfo> allComponents() {
    List<ComponentInfo> all = new ArrayList<>();
    for (LoadedPlugin plugin : plugins) {
      all.addAll(plugin.components());
    }
    return all;
  }

  /** Returns the components of one kind, ordered by name. */
  public List<ComponentInfo> components(Kind kind) {
    return componentsOf(kind.info());
  }

  /** Returns the components of any one kind, ordered by name. */
  public List<ComponentInfo> componentsOf(KindInfo kind) {
    return List.copyOf(byKind.getOrDefault(kind, Map.of()).values());
  }

  /** Looks a component up. */
  public Optional<ComponentInfo> find(Kind kind, String name) {
    return lookUp(kind.info(), name);
  }

  private Optional<ComponentInfo> lookUp(KindInfo kind, String name) {
    return Optional.ofNullable(byKind.getOrDefault(kind, Map.of()).get(name));
  }

  /**
   * Returns the components of this name among some kinds: at least one.
   *
   * @throws InputException with the nearest and the known names, if there is none
   */
  public List<ComponentInfo> require(List<Kind> kinds, String name) {
    return requireAmong(kinds.stream().map(Kind::info).toList(), name);
  }

  /** Does as {@link #require} does, for any kinds. */
  public List<ComponentInfo> requireAmong(List<KindInfo> kinds, String name) {
    Set<ComponentInfo> found = new LinkedHashSet<>();
    for (KindInfo kind : kinds) {
      lookUp(kind, name).ifPresent(found::add);
    }
    if (found.isEmpty()) {
      throw unknown(kinds, name);
    }
    return List.copyOf(found);
  }

  /**
   * Returns the name of the component that fills a role by default.
   *
   * @throws InputException if no plugin offers one
   */
  public String defaultFor(Component.Role role) {
    ComponentInfo component = defaults.get(role);
    if (component == null) {
      throw new InputException(
          "no plugin offers a default "
              + word(role)
              + "; name one, or depend on the artifact org.simplebilevel:bilevel");
    }
    return component.name();
  }

  /** Returns one message for each jar that could not be loaded. */
  public List<String> failures() {
    return failures;
  }

  /** Returns the jars that were found in the plugin paths, libraries included. */
  public List<Path> pluginJars() {
    return jars;
  }

  /** Returns the origins of code that a run may use unnamed: services, modules and file formats. */
  public List<Origin> serviceOrigins() {
    List<Origin> origins = new ArrayList<>();
    for (LoadedPlugin plugin : plugins) {
      plugin.services().values().forEach(type -> origins.add(Origin.of(type)));
    }
    origins.addAll(moduleOrigins());
    components(Kind.FORMAT).forEach(format -> origins.add(format.origin()));
    return origins;
  }

  /** Returns the services that the plugins offer, each interface with its implementation. */
  public Map<Class<?>, Class<?>> services() {
    Map<Class<?>, Class<?>> all = new HashMap<>();
    plugins.forEach(plugin -> all.putAll(plugin.services()));
    return all;
  }

  /** Returns the origins of the Guice modules, which may replace any service. */
  public List<Origin> moduleOrigins() {
    return plugins.stream()
        .flatMap(plugin -> plugin.modules().stream())
        .map(module -> Origin.of(module.getClass()))
        .toList();
  }

  List<LoadedPlugin> plugins() {
    return plugins;
  }

  Optional<Origin> originOf(StackTraceElement frame) {
    for (Path jar : jars) {
      if (PluginLoader.nameFor(jar).equals(frame.getClassLoaderName())) {
        return Optional.of(Origin.of(jar));
      }
    }
    for (ComponentInfo component : allComponents()) {
      if (frame.getClassName().startsWith(component.type().getPackageName() + ".")) {
        return Optional.of(component.origin());
      }
    }
    return Optional.empty();
  }

  private Map<String, ComponentInfo> membersOf(KindInfo kind) {
    Map<String, ComponentInfo> members = byKind.get(kind);
    if (members != null) {
      return members;
    }
    for (KindInfo other : byKind.keySet()) {
      if (other.word().equals(kind.word())) {
        throw new InputException(
            String.format(
                "duplicate: %s and %s both define the kind '%s'; rename one or remove its jar",
                Origin.of(other.type()), Origin.of(kind.type()), kind.word()));
      }
    }
    members = new TreeMap<>();
    byKind.put(kind, members);
    return members;
  }

  private InputException unknown(List<KindInfo> kinds, String name) {
    boolean anyKind = kinds.size() >= Kind.values().length;
    String wanted =
        anyKind
            ? "component"
            : kinds.stream().map(KindInfo::noun).collect(Collectors.joining(" or "));
    Set<String> known = new TreeSet<>();
    kinds.forEach(kind -> known.addAll(byKind.getOrDefault(kind, Map.of()).keySet()));
    String hint = Typos.suggestion(name, known);
    for (KindInfo other : byKind.keySet()) {
      if (lookUp(other, name).isPresent()) {
        hint = " That name is of the kind '" + other.noun() + "'.";
      }
    }
    String listing = anyKind ? "" : " Known: " + String.join(", ", known);
    return new InputException(
        "there is no " + wanted + " named '" + Literals.shown(name) + "'." + hint + listing);
  }

  private static void requireAlone(
      @Nullable ComponentInfo first, ComponentInfo second, String what) {
    if (first != null) {
      Origin one = first.origin();
      Origin two = second.origin();
      String both =
          one.name().equals(two.name()) && one.path().isPresent() && two.path().isPresent()
              ? one.path().get() + " and " + two.path().get()
              : one + " and " + two;
      throw new InputException(
          "duplicate: " + both + " both offer " + what + "; rename one or remove its jar");
    }
  }

  private static String word(Component.Role role) {
    return role.name().toLowerCase(Locale.ROOT);
  }
}
