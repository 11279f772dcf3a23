package org.simplebilevel.problems.files;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.Polyhedron;
import org.simplebilevel.operators.rule.ProxSum;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.problems.files.internal.mps.MpsReader;
import org.simplebilevel.problems.files.internal.mps.Program;
import org.simplebilevel.problems.files.internal.mps.Program.Interval;
import org.simplebilevel.problems.files.internal.mps.ProgramObjective;
import org.simplebilevel.problems.files.internal.source.FileFaults;
import org.simplebilevel.problems.files.internal.source.LocalFile;
import org.simplebilevel.problems.files.internal.source.Packing;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.io.ReadListener;

/** A linear or convex quadratic program in an MPS file, with the least norm as h. */
@Component(
    name = "mps",
    summary = "a linear or convex quadratic program in an MPS file",
    details =
        "f is the objective, negated if the file maximizes; g holds the rows and the bounds; h is"
            + " squared-norm. The file is in fixed or free format, and may be packed.")
public final class MpsModel implements ProblemSource {
  private final Path file;
  private final MpsReader.Sets sets;
  private final Kernels kernels;
  private final ReadListener listener;

  /** Names the file and the sets to take from it; {@link #create()} reads it. */
  @Inject
  public MpsModel(
      @Param(name = "file", doc = "the MPS file") Path file,
      @Param(name = "rhs", orElse = "auto", doc = "the set in RHS; auto takes the first")
          Optional<String> rhs,
      @Param(name = "ranges", orElse = "auto", doc = "the set in RANGES; auto takes the first")
          Optional<String> ranges,
      @Param(name = "bounds", orElse = "auto", doc = "the set in BOUNDS; auto takes the first")
          Optional<String> bounds,
      Kernels kernels,
      ReadListener listener) {
    this.listener = listener;
    this.file = file;
    this.sets = new MpsReader.Sets(rhs, ranges, bounds);
    this.kernels = kernels;
  }

  @Override
  public BilevelProblem create() {
    return FileFaults.reading(file.toString(), file, this::read);
  }

  private BilevelProblem read(LocalFile source) throws IOException {
    for (Optional<Packing> packing = Packing.of(source.sample());
        packing.isPresent();
        packing = Packing.of(source.sample())) {
      source.unpack(packing.get(), Optional.empty());
    }
    Program program = MpsReader.read(source, sets);
    listener.described(file.toString(), program.notes(), List.of());
    return BilevelProblem.builder(program.names().size())
        .names(program.names())
        .loss(new ProgramObjective(program, kernels))
        .penalty(constraints(program))
        .outer(new SquaredNorm())
        .spec(Component.Role.OUTER, "squared-norm")
        .build();
  }

  private ProxOperator constraints(Program program) {
    Box box =
        new Box(ends(program.bounds(), Interval::lower), ends(program.bounds(), Interval::upper));
    List<Interval> rows = program.rowBounds();
    if (rows.isEmpty()) {
      return box;
    }
    Polyhedron polyhedron =
        new Polyhedron(
            kernels.operator(program.matrix()),
            ends(rows, Interval::lower),
            ends(rows, Interval::upper));
    return new ProxSum(box, polyhedron, new Dimension(program.names().size()));
  }

  private static Values ends(List<Interval> intervals, ToDoubleFunction<Interval> end) {
    return Values.of(intervals.stream().mapToDouble(end).toArray());
  }
}
