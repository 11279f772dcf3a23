package org.simplebilevel.runtime;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simplebilevel.spi.InputException;

/** Puts what a plugin threw into one sentence. */
final class Faults {
  private static final String UNINITIALIZED = "Could not initialize class";
  private static final Pattern NO_PROVIDER = Pattern.compile("Provider (\\S+) not found");

  private Faults() {}

  static String describe(Throwable fault) {
    String message = String.valueOf(fault.getMessage());
    boolean wrapper =
        fault instanceof ServiceConfigurationError
            || fault instanceof ExceptionInInitializerError
            || fault.getClass().getName().startsWith("com.google.common.util.concurrent.")
            || (fault instanceof NoClassDefFoundError && message.startsWith(UNINITIALIZED));
    if (wrapper && fault.getCause() != null) {
      return describe(fault.getCause());
    }
    if (fault instanceof UnsupportedClassVersionError) {
      return "it was built for a newer Java than this one, "
          + Runtime.version().feature()
          + "; run on a newer Java, or rebuild it with --release 17";
    }
    String dotted = message.replace('/', '.');
    boolean missingClass =
        (fault instanceof NoClassDefFoundError && !message.startsWith(UNINITIALIZED))
            || fault instanceof ClassNotFoundException
            || fault instanceof TypeNotPresentException;
    if ((missingClass || fault instanceof IncompatibleClassChangeError)
        && dotted.contains("org.simplebilevel.spi.")) {
      return "it was built for a newer Bilevel API (" + dotted + "); upgrade Bilevel or rebuild it";
    }
    if (missingClass) {
      return "a class is missing: "
          + dotted
          + "; put the jar that holds it beside the plugin and name their folder";
    }
    Matcher provider = NO_PROVIDER.matcher(message);
    if (fault instanceof ServiceConfigurationError && provider.find()) {
      return "a class is missing: "
          + provider.group(1)
          + "; correct its name in the jar's META-INF/services";
    }
    if (fault instanceof ServiceConfigurationError || fault instanceof InputException) {
      return message;
    }
    return fault.getClass().getSimpleName() + (fault.getMessage() == null ? "" : ": " + message);
  }

  /** Returns the jar of the innermost third party's code that a fault went through. */
  static Optional<Origin> thirdPartyIn(Catalog catalog, Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .filter(frame -> PluginLoader.isPluginLoader(frame.getClassLoaderName()))
        .flatMap(frame -> catalog.originOf(frame).stream())
        .findFirst();
  }

  /** Names the plugin behind a failure: a third party's if one is on the stack. */
  static PluginException blame(Catalog catalog, Throwable fault) {
    Origin nearest = null;
    StackTraceElement place = null;
    for (StackTraceElement frame : fault.getStackTrace()) {
      Optional<Origin> origin = catalog.originOf(frame);
      boolean external = PluginLoader.isPluginLoader(frame.getClassLoaderName());
      if (origin.isPresent() && (nearest == null || external)) {
        nearest = origin.get();
        place = frame;
        if (external) {
          break;
        }
      }
    }
    String culprit =
        nearest == null || place == null
            ? "a component failed"
            : nearest + " failed at " + place.getFileName() + ":" + place.getLineNumber();
    return new PluginException(culprit + ": " + describe(fault), fault);
  }
}
