package org.simplebilevel.experiments.internal.plan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Plugin;

/** What a jar or a folder of classes holds, and which other classes its code names. */
final class JarContents {
  private static final String CLASS = ".class";
  private static final String SERVICES = "META-INF/services/";
  private static final int CONSTANT_COUNT_AT = 8;

  private final Path place;
  private final List<String> entries;
  private final Set<String> classes;
  private @Nullable Set<String> named;

  JarContents(Path place) {
    this.place = place;
    this.entries = entriesOf(place);
    this.classes =
        entries.stream()
            .filter(name -> name.endsWith(CLASS) && !name.endsWith("-info" + CLASS))
            .map(name -> name.substring(0, name.length() - CLASS.length()))
            .collect(Collectors.toSet());
  }

  boolean names(Class<?> type) {
    return named().contains(type.getName().replace('.', '/'));
  }

  boolean namesClassOf(JarContents other) {
    return !Collections.disjoint(named(), other.classes);
  }

  /** Returns whether code can use it without naming a class: as data, or by ServiceLoader. */
  boolean servesUnnamed() {
    return classes.isEmpty()
        ? !entries.isEmpty()
        : entries.stream()
            .anyMatch(name -> name.startsWith(SERVICES) && !name.endsWith(Plugin.class.getName()));
  }

  private Set<String> named() {
    if (named == null) {
      Set<String> texts = new HashSet<>();
      try (ZipFile jar = classes.isEmpty() || Files.isDirectory(place) ? null : open(place)) {
        for (String name : classes) {
          try (InputStream bytes =
              jar == null
                  ? Files.newInputStream(place.resolve(name + CLASS))
                  : jar.getInputStream(jar.getEntry(name + CLASS))) {
            texts.addAll(namesIn(bytes.readAllBytes()));
          }
        }
      } catch (IOException e) {
        throw new InputException("cannot read " + place + ": " + Disk.cause(e), e);
      }
      texts.removeAll(classes);
      named = texts;
    }
    return named;
  }

  /**
   * A class file also holds the bare names of nested classes, which name no class by themselves.
   */
  private static Set<String> namesIn(byte[] file) {
    Set<String> texts = new HashSet<>();
    addConstants(ByteBuffer.wrap(file), texts);
    texts.removeAll(
        texts.stream()
            .filter(text -> text.contains("$"))
            .map(text -> text.substring(text.lastIndexOf('$') + 1))
            .collect(Collectors.toSet()));
    return texts;
  }

  /** Adds the texts of a class file's constant pool, laid out as in JVMS 4.4. */
  private static void addConstants(ByteBuffer file, Set<String> texts) {
    try {
      int count = file.position(CONSTANT_COUNT_AT).getChar();
      for (int i = 1; i < count; i++) {
        int tag = file.get();
        byte[] constant =
            new byte
                [switch (tag) {
                  case 1 -> file.getChar();
                  case 7, 8, 16, 19, 20 -> 2;
                  case 15 -> 3;
                  case 5, 6 -> 8;
                  default -> 4;
                }];
        file.get(constant);
        if (tag == 1) {
          // With dots, it may be a name for reflection.
          texts.add(new String(constant, StandardCharsets.UTF_8).replace('.', '/'));
        } else if (tag == 5 || tag == 6) {
          i++;
        }
      }
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      // A class that is cut off cannot be loaded, so it uses nothing.
    }
  }

  private static List<String> entriesOf(Path place) {
    try {
      if (Files.isDirectory(place)) {
        try (Stream<Path> files = Files.walk(place)) {
          return files
              .filter(Files::isRegularFile)
              .map(file -> place.relativize(file).toString().replace('\\', '/'))
              .toList();
        }
      }
      try (ZipFile jar = open(place)) {
        return jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      }
    } catch (IOException e) {
      // No run can use a jar that cannot be opened, and the engine has reported it.
      return List.of();
    }
  }

  private static ZipFile open(Path jar) throws IOException {
    return new ZipFile(jar.toFile());
  }
}
