package org.simplebilevel.runtime;

import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
  private final Set<KindInfo> kinds = new LinkedHashSet<>();
  private final List<ParameterInfo> parameters = new ArrayList<>();

  ComponentInfo(Class<?> type, Origin origin) {
    this.type = type;
    this.origin = origin;
    Component declared = type.getAnnotation(Component.class);
    if (declared == null) {
      throw new InputException(type.getName() + " lacks the @Component annotation");
    }
    declaration = declared;
    requireName(declared.name());
    for (Kind kind : kinds()) {
      kinds.add(kind.info());
    }
    KindInfo.collect(type, kinds);
    for (KindInfo kind : kinds) {
      requireName(kind.word());
    }
    if (kinds.isEmpty() || Modifier.isAbstract(type.getModifiers())) {
      throw new InputException(
          type.getName() + " must be a concrete class that implements a component interface");
    }
    constructor = injectableConstructor(type);
    Set<String> names = new HashSet<>();
    Parameter[] all = constructor.getParameters();
    for (int position = 0; position < all.length; position++) {
      Param param = all[position].getAnnotation(Param.class);
      if (param != null) {
        String name = param.name().isEmpty() ? derivedName(position) : param.name();
        if (!names.add(name)) {
          throw new InputException(type.getName() + " has two parameters named " + name);
        }
        parameters.add(
            new ParameterInfo(name, position, param, all[position].getParameterizedType()));
      }
    }
  }

  private static void requireName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          "the name '" + name + "' must be lower-case letters, digits and hyphens");
    }
  }

  private String derivedName(int position) {
    if (!type.isRecord() || !isCanonical(constructor)) {
      throw new InputException(
          type.getName()
              + " has a @Param without a name, which only a record's component may lack");
    }
    StringBuilder name = new StringBuilder();
    String field = type.getRecordComponents()[position].getName();
    for (int i = 0; i < field.length(); i++) {
      char letter = field.charAt(i);
      name.append(Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
    }
    return name.toString();
  }

  private static boolean isCanonical(Constructor<?> constructor) {
    RecordComponent[] components = constructor.getDeclaringClass().getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    for (int k = 0; k < types.length; k++) {
      types[k] = components[k].getType();
    }
    return Arrays.equals(types, constructor.getParameterTypes());
  }

  private static boolean hasParam(Constructor<?> constructor) {
    for (Parameter parameter : constructor.getParameters()) {
      if (parameter.isAnnotationPresent(Param.class)) {
        return true;
      }
    }
    return false;
  }

  private static Constructor<?> injectableConstructor(Class<?> type) {
    Constructor<?> plain = null;
    Constructor<?> canonical = null;
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      if (candidate.isAnnotationPresent(Inject.class)
          || candidate.isAnnotationPresent(com.google.inject.Inject.class)) {
        return candidate;
      }
      plain = candidate.getParameterCount() == 0 ? candidate : plain;
      canonical = type.isRecord() && isCanonical(candidate) ? candidate : canonical;
    }
    if (canonical != null && (plain == null || hasParam(canonical))) {
      return canonical;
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

  /** Returns those of its kinds that {@link Kind} names. */
  public List<Kind> kinds() {
    List<Kind> named = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      if (kind.type().isAssignableFrom(type)) {
        named.add(kind);
      }
    }
    return List.copyOf(named);
  }

  /** Returns the kinds, at least one. */
  public List<KindInfo> allKinds() {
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
