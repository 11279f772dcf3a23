package org.simplebilevel.spi;

/** Bad input. The message names the file, place or parameter, and the mend. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Reports bad input. */
  public InputException(String message) {
    super(message);
  }

  /** Reports bad input that another exception revealed. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
