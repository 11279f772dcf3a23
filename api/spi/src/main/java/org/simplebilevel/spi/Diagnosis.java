package org.simplebilevel.spi;

/**
 * Something that the user should know about the problem or the answer.
 *
 * @param code a stable word for scripts, such as {@code no-minimizer}
 * @param message what was found and what to do about it
 */
public record Diagnosis(String code, String message) {}
