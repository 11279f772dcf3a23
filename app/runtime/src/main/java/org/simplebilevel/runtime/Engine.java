package org.simplebilevel.runtime;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.ejml.data.DMatrix;
import org.simplebilevel.runtime.spec.Spec;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Components;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Plugin;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Threads;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;
import org.simplebilevel.spi.io.ReadListener;
import org.simplebilevel.spi.io.Table;

/**
 * A set of loaded plugins, from which problems and solvers are made. It is immutable and may be
 * shared between threads. {@link Bilevel} keeps one for programs that need no settings.
 */
public final class Engine {
  private final Catalog catalog;
  private final Threads threads;
  private final Map<String, Object> definitions;
  private final ReadListener reads;
  private final Wiring wiring;

  private Engine(
      Catalog catalog, Threads threads, Map<String, Object> definitions, ReadListener reads) {
    this.catalog = catalog;
    this.threads = threads;
    this.definitions = Map.copyOf(definitions);
    this.reads = reads;
    this.wiring = new Wiring(catalog, threads, new Lookup(), reads);
  }

  /** Starts the settings of an engine. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the components on offer. */
  public Catalog catalog() {
    return catalog;
  }

  /** Returns how many threads one run may use. */
  public int threads() {
    return threads.count();
  }

  /** Returns an engine with the same plugins whose runs use another number of threads. */
  public Engine withThreads(int count) {
    return count == threads() ? this : new Engine(catalog, new Threads(count), definitions, reads);
  }

  /**
   * Returns an engine in whose specs a name stands for an object: a component, a {@code double[]}
   * or a {@link Matrix}. All runs share the object.
   */
  public Engine define(String name, Object object) {
    if (!Spec.parse(name).name().equals(name)) {
      throw new InputException("'" + name + "' is not a plain name");
    }
    Map<String, Object> more = new HashMap<>(definitions);
    more.put(name, object instanceof double[] array ? array.clone() : object);
    return new Engine(catalog, threads, more, reads);
  }

  /** Returns the names given to {@link #define}. */
  public Set<String> definedNames() {
    return definitions.keySet();
  }

  /** Returns a service, such as {@link Kernels} or {@link DataFiles}. */
  public <T> T service(Class<T> type) {
    return wiring.service(type);
  }

  /**
   * Checks a spec and fills in its defaults, with the context's seed for unset {@code seed}s.
   *
   * @throws InputException if the spec is wrong
   */
  public <T> ResolvedSpec<T> resolve(Class<T> kind, String spec, Context context) {
    return resolver(context).resolve(kind, spec);
  }

  /** Checks the spec of an outer function as {@link #resolve} does, and returns its terms. */
  public List<ResolvedSpec<?>> resolveOuter(String spec, Context context) {
    return SumSpec.outer(this, spec, context).parts();
  }

  /** Checks the spec of a penalty, and returns its terms. */
  public List<ResolvedSpec<?>> resolvePenalty(String spec, Context context) {
    return SumSpec.penalty(this, spec, context).parts();
  }

  /** Checks the spec of a loss, which is a smooth function or a nonsmooth loss. */
  public ResolvedSpec<?> resolveLoss(String spec, Context context) {
    return LossSpec.resolve(this, spec, context).parts().get(0);
  }

  /** Returns whether the text that stands for a matrix is an operator's spec, and not a file. */
  public boolean namesOperator(String text) {
    return resolver(Context.empty()).knows(Kind.LINEAR, text)
        && !Files.isRegularFile(service(DataFiles.class).fileOf(text));
  }

  /** Builds what a spec names. */
  public <T> T build(Class<T> kind, String spec, Context context) {
    return resolve(kind, spec, context).build(context);
  }

  /**
   * Starts a problem from a generator's spec. It brings its own loss, penalty and outer function.
   */
  public ProblemBuilder problem(String spec) {
    return new ProblemBuilder(this, ProblemData.generated(spec));
  }

  /** Starts a problem from another, whose parts stay unless they are replaced. */
  public ProblemBuilder problem(BilevelProblem problem) {
    return new ProblemBuilder(this, ProblemData.given(problem));
  }

  /** Starts a fit from the rows of A and from b, which are copied. */
  public ProblemBuilder problem(double[][] a, double[] b) {
    return problem(DenseMatrix.of(a), b);
  }

  /** Starts a fit from a dense or sparse EJML matrix and from b, which are copied. */
  public ProblemBuilder problem(DMatrix a, double[] b) {
    return problem(Matrices.copyOf(a), b);
  }

  /** Starts a fit from a matrix, which is shared, and from b. */
  public ProblemBuilder problem(Matrix a, double[] b) {
    return problem(new Dataset(new Table(a, List.of()), b));
  }

  /** Starts a fit from features and targets. */
  public ProblemBuilder problem(Dataset data) {
    return new ProblemBuilder(this, ProblemData.stored(data));
  }

  /** Starts a fit from a linear operator, which may be matrix-free, and from b. */
  public ProblemBuilder problem(LinearOperator a, double[] b) {
    return new ProblemBuilder(this, ProblemData.matrixFree(new Observations(a, b)));
  }

  /**
   * Starts a fit whose A is the spec of a linear operator. One that takes its size from the problem
   * gets the size at which it has a row for each entry of b.
   */
  public ProblemBuilder problem(String operator, double[] b) {
    return new ProblemBuilder(this, ProblemData.ofOperator(operator, b.clone()));
  }

  /** Starts a fit from rows that are held elsewhere, such as on a cluster. */
  public ProblemBuilder problem(RemoteData data) {
    return new ProblemBuilder(this, ProblemData.remote(data));
  }

  /** Starts a problem from f alone. With an intercept, f's last unknown is taken to be it. */
  public ProblemBuilder problem(SmoothFunction loss, int dimension) {
    return new ProblemBuilder(this, ProblemData.bare(dimension)).loss(loss);
  }

  /** Starts the settings of a solve. */
  public Solver solver(BilevelProblem problem) {
    return new Solver(this, problem, Map.of());
  }

  Resolver resolver(Context context) {
    return resolver(context, definitions);
  }

  Resolver resolver(Context context, Map<String, Object> names) {
    return new Resolver(catalog, wiring, names, context.seed());
  }

  /** Runs plugins' code, and turns a fault in it into an exception that names the jar. */
  <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | PluginException | OutOfMemoryError e) {
      throw e;
    } catch (Exception | Error e) {
      throw Faults.blame(catalog, e);
    }
  }

  private final class Lookup implements Components {
    @Override
    public <T> T build(Class<T> kind, String spec) {
      return Engine.this.build(kind, spec, Context.empty());
    }

    @Override
    public <T> Map<String, T> all(Class<T> kind) {
      Map<String, T> all = new LinkedHashMap<>();
      for (KindInfo general : catalog.kinds()) {
        for (ComponentInfo info :
            general.type().isAssignableFrom(kind)
                ? catalog.componentsOf(general)
                : List.<ComponentInfo>of()) {
          if (kind.isAssignableFrom(info.type())) {
            all.put(info.name(), kind.cast(build(general.type(), info.name())));
          }
        }
      }
      return all;
    }
  }

  /** The settings of an engine. Plugins on the class path are always loaded. */
  public static final class Builder {
    private final List<Path> places = new ArrayList<>();
    private final List<Plugin> given = new ArrayList<>();
    private Threads threads = new Threads(Runtime.getRuntime().availableProcessors());
    private ClassLoader loader = Engine.class.getClassLoader();
    private ReadListener reads = ReadListener.logging();

    private Builder() {}

    /** Adds a plugin jar, or a folder of jars. */
    public Builder plugins(Path jarOrFolder) {
      places.add(jarOrFolder);
      return this;
    }

    /** Adds a plugin that is not registered with ServiceLoader. */
    public Builder plugin(Plugin plugin) {
      given.add(plugin);
      return this;
    }

    /** Sets how many threads one run may use; by default, one for each processor. */
    public Builder threads(int count) {
      threads = new Threads(count);
      return this;
    }

    /** Sets who hears how each data file was understood; by default, warnings are logged. */
    public Builder onRead(ReadListener listener) {
      reads = listener;
      return this;
    }

    /** Sets the class loader to search, in place of the one that loaded Bilevel. */
    public Builder classLoader(ClassLoader classLoader) {
      loader = classLoader;
      return this;
    }

    /**
     * Loads the plugins. Jars that fail to load are listed in {@link Catalog#failures()}.
     *
     * @throws InputException if two components have one kind and name
     */
    public Engine build() {
      return new Engine(Discovery.discover(loader, places, given), threads, Map.of(), reads);
    }
  }
}
