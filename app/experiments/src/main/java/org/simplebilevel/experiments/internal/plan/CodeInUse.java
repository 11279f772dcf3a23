package org.simplebilevel.experiments.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Checksums;
import org.simplebilevel.runtime.Catalog;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.Origin;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.io.DataFiles;

/**
 * Finds the jars that can affect a run: Bilevel's core, those of its components, and whatever these
 * reach among the plugins. A change to any other jar leaves the stored run valid.
 */
public final class CodeInUse {
  /** Starts the stand-in for the checksum of code that is in no file. */
  public static final String UNSAVED = "unsaved ";

  private final Catalog catalog;
  private final List<Origin> core =
      Stream.of(Algorithm.class, Engine.class, CodeInUse.class).map(Origin::of).toList();
  private final Set<Path> plugins = new TreeSet<>();
  private final Set<Path> added = new TreeSet<>();
  private final Map<Path, JarContents> contents = new HashMap<>();
  private final Map<List<?>, Map<String, String>> known = new HashMap<>();
  private final Checksums checksums = new Checksums();
  private final String thisTimeOnly = UNSAVED + UUID.randomUUID();

  CodeInUse(Catalog catalog) {
    this.catalog = catalog;
    allOrigins().forEach(origin -> placeOf(origin).ifPresent(plugins::add));
    catalog.pluginJars().forEach(jar -> added.add(jar.toAbsolutePath().normalize()));
  }

  /** Returns a text in place of a checksum, which matches no run from an earlier time. */
  String thisTimeOnly() {
    return thisTimeOnly;
  }

  /** Returns the checksum of each jar in use, under its name. */
  public Map<String, String> of(List<ComponentInfo> components, boolean readsFiles) {
    Set<Origin> origins =
        components.stream().map(ComponentInfo::origin).collect(Collectors.toSet());
    return known.computeIfAbsent(
        List.of(origins, readsFiles), absent -> new Search().from(origins, readsFiles));
  }

  private final class Search {
    private final Set<Path> used = new TreeSet<>();
    private final Map<String, String> sums = new TreeMap<>();

    Map<String, String> from(Set<Origin> origins, boolean readsFiles) {
      origins.forEach(this::use);
      catalog.moduleOrigins().forEach(this::use);
      catalog
          .services()
          .forEach(
              (type, actual) -> {
                // A service that a plugin declares counts only once that plugin does.
                if (type == DataFiles.class ? readsFiles : !isInAPlugin(type)) {
                  use(Origin.of(actual));
                }
              });
      if (readsFiles) {
        formats().forEach(this::use);
      }
      core.forEach(this::use);
      for (Path place : used) {
        sums.merge(String.valueOf(place.getFileName()), checksums.of(place), (a, b) -> a + " " + b);
      }
      return sums;
    }

    private void use(Origin origin) {
      placeOf(origin).ifPresentOrElse(this::use, () -> sums.put(origin.name(), thisTimeOnly));
    }

    private void use(Path place) {
      if (!used.add(place) || !(plugins.contains(place) || added.contains(place))) {
        return;
      }
      catalog
          .services()
          .forEach(
              (type, actual) -> {
                if (isIn(type, place)) {
                  use(Origin.of(actual));
                }
              });
      // A jar with the core inside is a whole application, and too large to read for each study.
      boolean whole = isIn(Engine.class, place);
      if (whole || contentsOf(place).names(Components.class)) {
        lookedUpFrom(place).forEach(this::use);
      }
      if (!whole) {
        Stream.concat(plugins.stream(), added.stream())
            .filter(other -> !used.contains(other) && reaches(place, other))
            .forEach(this::use);
      }
    }
  }

  private boolean reaches(Path place, Path other) {
    boolean library = added.contains(place) && !plugins.contains(other);
    return contentsOf(place).namesClassOf(contentsOf(other))
        || (library && contentsOf(other).servesUnnamed());
  }

  /**
   * Returns what a jar may get from {@link Components}. On the class path, that is taken to be
   * whatever extends it, as routes extend the default solver; else it may be anything.
   */
  private List<Origin> lookedUpFrom(Path place) {
    List<Origin> extensions = new ArrayList<>();
    catalog.allComponents().stream()
        .filter(component -> implementsInterfaceOf(component.type(), place))
        .forEach(component -> extensions.add(component.origin()));
    Class<?> reader = catalog.services().get(DataFiles.class);
    if (reader != null && isIn(reader, place)) {
      extensions.addAll(formats());
    }
    return added.contains(place) || extensions.isEmpty() ? allOrigins() : extensions;
  }

  private static boolean implementsInterfaceOf(Class<?> type, Path place) {
    boolean ofTheApi = type.getName().startsWith(Algorithm.class.getPackageName() + ".");
    return (type.isInterface() && !ofTheApi && isIn(type, place))
        || Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
            .anyMatch(parent -> implementsInterfaceOf(parent, place));
  }

  private List<Origin> formats() {
    return catalog.components(Kind.FORMAT).stream().map(ComponentInfo::origin).toList();
  }

  private List<Origin> allOrigins() {
    return Stream.concat(
            catalog.allComponents().stream().map(ComponentInfo::origin),
            catalog.serviceOrigins().stream())
        .distinct()
        .toList();
  }

  private boolean isInAPlugin(Class<?> type) {
    return placeOf(Origin.of(type))
        .filter(place -> plugins.contains(place) || added.contains(place))
        .isPresent();
  }

  private JarContents contentsOf(Path place) {
    return contents.computeIfAbsent(place, JarContents::new);
  }

  private static boolean isIn(Class<?> type, Path place) {
    return type.getClassLoader() != null
        && placeOf(Origin.of(type)).filter(place::equals).isPresent();
  }

  private static Optional<Path> placeOf(Origin origin) {
    return origin.path().map(path -> path.toAbsolutePath().normalize());
  }
}
