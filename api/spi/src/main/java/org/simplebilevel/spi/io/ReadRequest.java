package org.simplebilevel.spi.io;

import java.util.List;
import java.util.Optional;

/** What a {@link FileFormat} is asked to read. */
public final class ReadRequest {
  private final ByteSource source;
  private final Purpose purpose;
  private final Optional<String> member;
  private final Optional<String> target;
  private final List<String> ignored;

  /** Asks for a whole file. */
  public ReadRequest(ByteSource source, Purpose purpose) {
    this(source, purpose, Optional.empty(), Optional.empty(), List.of());
  }

  private ReadRequest(
      ByteSource source,
      Purpose purpose,
      Optional<String> member,
      Optional<String> target,
      List<String> ignored) {
    this.source = source;
    this.purpose = purpose;
    this.member = member;
    this.target = target;
    this.ignored = List.copyOf(ignored);
  }

  /** Returns this request for one array of a container. */
  public ReadRequest withMember(String name) {
    return new ReadRequest(source, purpose, Optional.of(name), target, ignored);
  }

  /** Returns this request with a target and columns to leave out, by name or number from 1. */
  public ReadRequest withColumns(Optional<String> targetColumn, List<String> ignoredColumns) {
    return new ReadRequest(source, purpose, member, targetColumn, ignoredColumns);
  }

  /** Returns the file's bytes. */
  public ByteSource source() {
    return source;
  }

  /** Returns what the numbers are for, which helps a container to choose an array. */
  public Purpose purpose() {
    return purpose;
  }

  /** Returns the array that the user named after the path. */
  public Optional<String> member() {
    return member;
  }

  /** Returns the target's column. */
  public Optional<String> target() {
    return target;
  }

  /** Returns the columns to leave out. */
  public List<String> ignored() {
    return ignored;
  }

  /** What numbers are read for. A release may add to these. */
  public enum Purpose {
    MATRIX,
    VECTOR,
    /** A vector that may hold infinities. */
    BOUNDS,
    DATASET;

    /** Returns whether a row or a column is wanted. */
    public boolean wantsVector() {
      return this == VECTOR || this == BOUNDS;
    }
  }
}
