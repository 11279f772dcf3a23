package org.simplebilevel.runtime;

/** A fault in a plugin's code. The message names the jar. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault, with a message that names its source. */
  public PluginException(String message, Throwable cause) {
    super(message, cause);
  }
}
