package org.simplebilevel.runtime;

import com.google.inject.Module;
import java.util.List;
import java.util.Map;

/** What one jar, or the class path, contributed. */
record LoadedPlugin(
    Origin origin,
    List<ComponentInfo> components,
    Map<Class<?>, Class<?>> services,
    List<Module> modules) {}
