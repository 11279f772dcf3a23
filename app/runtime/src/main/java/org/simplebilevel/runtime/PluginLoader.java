package org.simplebilevel.runtime;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Plugin;

/**
 * Loads one plugin jar. The jars beside it serve as its libraries, but only its own service files
 * are seen, so that each provider is credited to the right jar.
 */
final class PluginLoader extends URLClassLoader {
  private static final String PREFIX = "plugin ";
  private static final Set<String> OWN_FILES =
      Set.of(
          "META-INF/services/" + Plugin.class.getName(),
          "META-INF/services/" + com.google.inject.Module.class.getName());

  private PluginLoader(Path jar, URL[] path, ClassLoader parent) {
    super(nameFor(jar), path, parent);
  }

  static PluginLoader of(Path jar, List<Path> libraries, ClassLoader parent) throws IOException {
    List<URL> path = new ArrayList<>(List.of(jar.toUri().toURL()));
    for (Path library : libraries) {
      if (!library.equals(jar)) {
        path.add(library.toUri().toURL());
      }
    }
    return new PluginLoader(jar, path.toArray(new URL[0]), parent);
  }

  static String nameFor(Path jar) {
    return PREFIX + jar;
  }

  static boolean isPluginLoader(@Nullable String loaderName) {
    return loaderName != null && loaderName.startsWith(PREFIX);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    if (!OWN_FILES.contains(name)) {
      return super.getResources(name);
    }
    try (URLClassLoader own = new URLClassLoader(new URL[] {getURLs()[0]}, null)) {
      return Collections.enumeration(Collections.list(own.findResources(name)));
    }
  }
}
