package org.simplebilevel.runtime;

import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;

/** What a component declares about itself. */
public final class ComponentInfo {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

  private final Class<?> type;
  private final Origin origin;
  private final Component declaration;
  private final Constructor<?> constructor;
  private final List<Kind> kinds = new ArrayList<>();
  private final List<ParameterInfo> parameters = new ArrayList<>();

  ComponentInfo(Class<?> type, Origin origin) {
    this.type = type;
    this.origin = origin;
    Component declared = type.getAnnotation(Component.class);
    if (declared == null) {
      throw new InputException(type.getName() + " lacks the @Component annotation");
    }
    declaration = declared;
    if (!NAME.matcher(declared.name()).matches()) {
      throw new InputException(
          "the name '" + declared.name() + "' must be lower-case letters, digits and hyphens");
    }
    for (Kind kind : Kind.values()) {
      if (kind.type().isAssignableFrom(type)) {
        kinds.add(kind);
      }
    }
    if (kinds.isEmpty() || Modifier.isAbstract(type.getModifiers())) {
      throw new InputException(
          type.getName() + " must be a concrete class that implements a component interface");
    }
    constructor = injectableConstructor(type);
    Set<String> names = new HashSet<>();
    for (Parameter parameter : constructor.getParameters()) {
      Param param = parameter.getAnnotation(Param.class);
      if (param != null) {
        if (!names.add(param.name())) {
          throw new InputException(type.getName() + " has two parameters named " + param.name());
        }
        parameters.add(new ParameterInfo(param, parameter.getParameterizedType()));
      }
    }
  }

  private static Constructor<?> injectableConstructor(Class<?> type) {
    Constructor<?> plain = null;
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      if (candidate.isAnnotationPresent(Inject.class)
          || candidate.isAnnotationPresent(com.google.inject.Inject.class)) {
        return candidate;
      }
      plain = candidate.getParameterCount() == 0 ? candidate : plain;
    }
    if (plain == null) {
      throw new InputException(
          type.getName() + " needs a constructor marked @Inject, or one without parameters");
    }
    return plain;
  }

  /** Returns the name in specs. */
  public String name() {
    return declaration.name();
  }

  /** Returns the line for listings. */
  public String summary() {
    return declaration.summary();
  }

  /** Returns further text, or an empty string. */
  public String details() {
    return declaration.details();
  }

  /** Returns the specs that the component offers as examples. */
  public List<String> examples() {
    return List.of(declaration.examples());
  }

  /** Returns the kinds, at least one. */
  public List<Kind> kinds() {
    return List.copyOf(kinds);
  }

  /** Returns the parameters in the order of declaration. */
  public List<ParameterInfo> parameters() {
    return List.copyOf(parameters);
  }

  /** Returns the class. */
  public Class<?> type() {
    return type;
  }

  /** Returns the jar that offers the component. */
  public Origin origin() {
    return origin;
  }

  Constructor<?> constructor() {
    return constructor;
  }

  List<Component.Role> roles() {
    return List.of(declaration.defaultFor());
  }
}
