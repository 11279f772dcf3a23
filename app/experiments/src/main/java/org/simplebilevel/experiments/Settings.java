package org.simplebilevel.experiments;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.spi.InputException;

/** Values for some of the {@link Setting}s. Instances are immutable. */
public final class Settings {
  private static final Settings NONE = new Settings(Choices.none());

  private final Choices choices;

  Settings(Choices choices) {
    this.choices = choices;
  }

  /** Returns the settings that say nothing. */
  public static Settings none() {
    return NONE;
  }

  /** Returns settings with one value. */
  public static Settings of(Setting setting, Object value) {
    return NONE.with(setting, value);
  }

  /**
   * Returns these settings with a value: text, a number, a truth value, a path or a list. Null and
   * an empty list change nothing.
   *
   * @throws InputException if the value does not suit the setting
   */
  public Settings with(Setting setting, @Nullable Object value) {
    return new Settings(choices.with(setting, value));
  }

  /** Returns these settings with the other's values in place of their own. */
  public Settings overriddenBy(Settings other) {
    return new Settings(choices.overriddenBy(other.choices));
  }

  /** Returns a value as text. */
  public Optional<String> get(Setting setting) {
    return choices.get(setting);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && choices.equals(settings.choices);
  }

  @Override
  public int hashCode() {
    return choices.hashCode();
  }

  @Override
  public String toString() {
    return choices.toString();
  }

  Choices choices() {
    return choices;
  }
}
