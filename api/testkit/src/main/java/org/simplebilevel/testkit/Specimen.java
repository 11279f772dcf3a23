package org.simplebilevel.testkit;

import java.util.function.Supplier;

/** A component, or a part of one, with the length of its vectors and the setting to print. */
record Specimen<T>(T subject, int size, Supplier<String> setting) {
  <U> Specimen<U> part(U part, int partSize, String note) {
    return new Specimen<>(
        part,
        partSize,
        () -> {
          String whole = setting.get();
          return note.isEmpty() || whole.isEmpty() ? note + whole : note + "; " + whole;
        });
  }

  <U> Specimen<U> part(U part) {
    return part(part, size, "");
  }
}
