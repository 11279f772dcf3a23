package org.simplebilevel.testkit;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds working memory that two threads both write. A race for it may show once in a million calls,
 * so the fields are read instead: those of a component, its parts, their classes and the classes
 * that its code calls.
 */
final class SharedMemory {
  private static final int MOST_OBJECTS = 500;
  private static final Set<Class<?>> NUMBERS = Set.of(double.class, float.class, double[].class);

  private final Class<?> component;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Object> monitors = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private boolean hasLock;

  private record Place(String name, IntSupplier content) {}

  private SharedMemory(Object root) {
    component = root.getClass();
    visit(root, "");
    Helpers.of(component).forEach(this::visitHelper);
  }

  /**
   * Returns the name of a field that each of two calls fills from its own input, unless a lock
   * guards it. A count is no such field, nor is memory that each thread has for itself.
   */
  static Optional<String> writtenBy(Object root, Runnable mine, Runnable theirs) throws Exception {
    mine.run();
    SharedMemory memory = new SharedMemory(root);
    int[] first = memory.contents();
    mine.run();
    int[] again = memory.contents();
    ThreadLaws.started(Executors.callable(theirs)).get();
    int[] other = memory.contents();
    mine.run();
    int[] last = memory.contents();
    for (int k = 0; k < first.length && !memory.hasLock; k++) {
      if (first[k] == again[k] && first[k] == last[k] && first[k] != other[k]) {
        return memory.waitsForMonitor(0, theirs)
            ? Optional.empty()
            : Optional.of(memory.places.get(k).name());
      }
    }
    return Optional.empty();
  }

  private int[] contents() {
    return places.stream().mapToInt(place -> place.content().getAsInt()).toArray();
  }

  private boolean waitsForMonitor(int held, Runnable call) throws InterruptedException {
    if (held < monitors.size()) {
      synchronized (monitors.get(held)) {
        return waitsForMonitor(held + 1, call);
      }
    }
    Thread caller = ThreadLaws.daemon(call);
    caller.start();
    while (caller.isAlive() && caller.getState() != Thread.State.BLOCKED) {
      caller.join(1);
    }
    // A thread is also blocked for a moment as it ends.
    caller.join(50);
    return caller.isAlive();
  }

  private void visit(@Nullable Object object, String name) {
    if (object == null
        || object instanceof Number
        || seen.size() >= MOST_OBJECTS
        || !seen.add(object)) {
      return;
    }
    Class<?> type = object.getClass();
    hasLock |=
        object instanceof Lock
            || object instanceof ReadWriteLock
            || object instanceof Semaphore
            || object instanceof AtomicBoolean;
    if (object instanceof Object[] elements) {
      Arrays.stream(elements).forEach(element -> visit(element, name));
    } else if (type.isArray()) {
      places.add(new Place(name, () -> Arrays.deepHashCode(new Object[] {object})));
    } else if (isOurs(type)) {
      for (Class<?> level = type; isOurs(level); level = level.getSuperclass()) {
        visitFields(level, object);
        visitStatics(level.getNestHost());
        visitStatics(level);
      }
    } else if (object instanceof List<?> list) {
      // A queue is left alone, as that is how a pool lends a buffer to one thread at a time.
      visit(list.toArray(), name);
    } else if (object instanceof Map<?, ?> map) {
      visit(map.values().toArray(), name);
    } else if (type != Object.class) {
      return;
    }
    monitors.add(object);
  }

  private boolean isOurs(Class<?> type) {
    return !type.getModule().isNamed()
        && (Helpers.shareAJar(component, type) || type.getName().startsWith("org.ejml.data."));
  }

  /** Reading a static field initializes its class, so only one that may hold scratch is read. */
  private void visitHelper(Class<?> type) {
    try {
      if (Arrays.stream(type.getDeclaredFields()).anyMatch(this::mayBeStaticScratch)) {
        visitStatics(type);
      }
    } catch (LinkageError ignored) {
      // The calls have run without this class.
    }
  }

  private boolean mayBeStaticScratch(Field field) {
    Class<?> type = field.getType();
    return Modifier.isStatic(field.getModifiers())
        && !field.isSynthetic()
        && (type.isPrimitive()
            ? !Modifier.isFinal(field.getModifiers())
            : type.isArray()
                || isOurs(type)
                || List.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type));
  }

  private void visitStatics(Class<?> type) {
    if (seen.add(type)) {
      monitors.add(type);
      visitFields(type, null);
    }
  }

  private void visitFields(Class<?> type, @Nullable Object owner) {
    for (Field field : type.getDeclaredFields()) {
      int modifiers = field.getModifiers();
      if (Modifier.isStatic(modifiers) == (owner == null)
          && !Modifier.isVolatile(modifiers)
          && field.trySetAccessible()) {
        String name =
            (owner == null ? "the static field " : "the field ")
                + type.getName()
                + "."
                + field.getName();
        if (NUMBERS.contains(field.getType())) {
          // Read anew each time, since a call may put a new array into the field.
          places.add(new Place(name, () -> Arrays.deepHashCode(new Object[] {read(field, owner)})));
        }
        if (!field.getType().isPrimitive()) {
          visit(read(field, owner), name);
        }
      }
    }
  }

  private static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
