package org.simplebilevel.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the classes that a component's code calls, to which none of its fields need lead. */
final class Helpers {
  private static final int MOST_CLASSES = 100;

  private static final ClassValue<List<Class<?>>> NAMED =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          List<Class<?>> named = new ArrayList<>();
          for (String name : namesIn(type)) {
            try {
              Class<?> other = Class.forName(name, false, type.getClassLoader());
              if (shareAJar(type, other)) {
                named.add(other);
              }
            } catch (ClassNotFoundException | LinkageError ignored) {
              // An optional library that is absent holds no scratch.
            }
          }
          return named;
        }
      };

  private Helpers() {}

  /** Returns a class and those of its jar that it leads to, the nearest first. */
  static List<Class<?>> of(Class<?> type) {
    // A lambda has no class file.
    List<Class<?>> found = new ArrayList<>(List.of(type.isHidden() ? type.getNestHost() : type));
    for (int k = 0; k < found.size() && found.size() < MOST_CLASSES; k++) {
      NAMED.get(found.get(k)).stream().filter(next -> !found.contains(next)).forEach(found::add);
    }
    return found;
  }

  static boolean shareAJar(Class<?> one, Class<?> other) {
    return Objects.equals(
        one.getProtectionDomain().getCodeSource(), other.getProtectionDomain().getCodeSource());
  }

  /** Reads the constant pool, as section 4.4 of the JVM's specification lays it out. */
  private static List<String> namesIn(Class<?> type) {
    try (InputStream file =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (file == null) {
        return List.of();
      }
      DataInputStream in = new DataInputStream(file);
      in.skipNBytes(8);
      Map<Integer, String> texts = new HashMap<>();
      List<Integer> classes = new ArrayList<>();
      int end = in.readUnsignedShort();
      int entry = 1;
      while (entry < end) {
        int tag = in.readUnsignedByte();
        switch (tag) {
          case 1 -> texts.put(entry, in.readUTF());
          case 7 -> classes.add(in.readUnsignedShort());
          case 8, 16, 19, 20 -> in.skipNBytes(2);
          case 15 -> in.skipNBytes(3);
          case 5, 6 -> in.skipNBytes(8);
          default -> in.skipNBytes(4);
        }
        entry += tag == 5 || tag == 6 ? 2 : 1;
      }
      return classes.stream().map(k -> texts.getOrDefault(k, "").replace('/', '.')).toList();
    } catch (IOException e) {
      // The race between two threads still has its chance.
      return List.of();
    }
  }
}
