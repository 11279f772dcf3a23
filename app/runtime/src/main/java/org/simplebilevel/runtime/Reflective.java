package org.simplebilevel.runtime;

import com.google.inject.Binder;
import com.google.inject.MembersInjector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.util.Providers;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Calls a constructor with what Guice injects. Guice itself would generate a class for the call,
 * which slows the start and warns on Java 24 and later, and its only switch holds for the whole
 * JVM.
 */
final class Reflective<T> implements Provider<T> {
  private final Class<T> type;
  private final Constructor<?> constructor;
  private final List<Provider<?>> arguments = new ArrayList<>();
  private final MembersInjector<T> members;

  /** Takes the arguments that are at hand, by position. Guice supplies the others. */
  Reflective(Binder binder, Class<T> type, InjectionPoint point, Map<Integer, Object> given) {
    this.type = type;
    this.constructor = (Constructor<?>) point.getMember();
    this.members = binder.getMembersInjector(type);
    for (Dependency<?> dependency : point.getDependencies()) {
      Object value = given.get(arguments.size());
      arguments.add(value == null ? binder.getProvider(dependency) : Providers.of(value));
    }
    constructor.trySetAccessible();
  }

  @Override
  public T get() {
    Object[] values = new Object[arguments.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = arguments.get(k).get();
    }
    try {
      T built = type.cast(constructor.newInstance(values));
      members.injectMembers(built);
      return built;
    } catch (ReflectiveOperationException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw cause instanceof ProvisionException nested
          ? nested
          : new ProvisionException("cannot construct " + type.getName(), cause);
    }
  }
}
