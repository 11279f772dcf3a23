package org.simplebilevel.experiments.internal.setting;

import java.util.EnumSet;
import java.util.Set;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.ReadOptions;

/** The settings that decide which numbers are read from a user's files. */
public final class DataSettings {
  private static final Set<Setting> ALL = EnumSet.range(Setting.MATRIX, Setting.COMMENTS);

  private DataSettings() {}

  /** Returns settings that are equal whenever the same data are read. */
  public static Choices in(Choices settings) {
    return settings.only(
        s -> ALL.contains(s) || (s == Setting.WEIGHTS && settings.has(Setting.FEATURES)));
  }

  public static Dataset read(Choices settings, DataFiles files) {
    ReadOptions stated = options(settings);
    ReadOptions options =
        settings
            .get(Setting.WEIGHTS)
            .map(column -> stated.keepingWeights(column, files))
            .orElse(stated);
    return settings.has(Setting.DATA)
        ? files.dataset(settings.get(Setting.DATA).orElseThrow(), options)
        : files.dataset(
            settings.get(Setting.MATRIX).orElseThrow(),
            settings.get(Setting.RHS).orElseThrow(),
            options);
  }

  public static ReadOptions options(Choices settings) {
    ReadOptions options =
        ReadOptions.none()
            .withColumns(settings.get(Setting.TARGET), settings.list(Setting.IGNORE))
            .withFeatures(settings.list(Setting.FEATURES))
            .withDummies(settings.list(Setting.DUMMIES))
            .withDropFirst(settings.isOn(Setting.DROP_FIRST, false))
            .withDropMissing(settings.isOn(Setting.DROP_MISSING, false))
            .withMissing(settings.list(Setting.MISSING))
            .withSkipped(settings.list(Setting.SKIP));
    options = settings.get(Setting.HEADER).map(options::withHeader).orElse(options);
    options = settings.get(Setting.SEPARATOR).map(options::withSeparator).orElse(options);
    options = settings.get(Setting.DECIMAL).map(options::withDecimal).orElse(options);
    return settings.get(Setting.COMMENTS).map(options::withComments).orElse(options);
  }
}
