package org.simplebilevel.runtime;

import com.google.inject.Key;
import java.lang.reflect.Type;
import java.util.Optional;
import org.simplebilevel.spi.Param;

/** A parameter that a spec can set. */
public final class ParameterInfo {
  private final String name;
  private final int position;
  private final Param declaration;
  private final Type type;
  private final ValueType valueType;

  ParameterInfo(String name, int position, Param declaration, Type type) {
    this.name = name;
    this.position = position;
    this.declaration = declaration;
    this.type = type;
    this.valueType = ValueTypes.of(type, name);
  }

  /** Returns the key in specs. */
  public String name() {
    return name;
  }

  /** Returns the default as spec text, or empty if the parameter is required. */
  public Optional<String> defaultValue() {
    return declaration.orElse().isEmpty() ? Optional.empty() : Optional.of(declaration.orElse());
  }

  /** Returns the meaning and the allowed range. */
  public String doc() {
    return declaration.doc();
  }

  /** Returns what may be written, such as "number" or "prox operator". */
  public String accepts() {
    return valueType.description();
  }

  boolean isOmitted(String text) {
    return declaration.omitsDefault() && text.equals(declaration.orElse());
  }

  ValueType valueType() {
    return valueType;
  }

  /** Returns its place among all parameters of the constructor. */
  int position() {
    return position;
  }

  Key<?> key() {
    return Key.get(type, declaration);
  }
}
