package org.simplebilevel.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.runtime.Bilevel;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code bilevel} command. */
@Command(
    name = "bilevel",
    description = "Minimizes h over the minimizers of f + g.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          RangesCommand.class,
          AssessCommand.class,
          InspectCommand.class,
          ExportCommand.class,
          CompareCommand.class,
          BenchmarkCommand.class,
          ReproduceCommand.class,
          ListCommand.class,
          DescribeCommand.class,
          NewPluginCommand.class,
          CheckCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // Whatever a plugin or a library prints must not mix with the results.
    System.setOut(System.err);
    Interruption.runAndExit(
        () -> run(args, new FileOutputStream(FileDescriptor.out), Console.writer(System.err)));
  }

  static int run(String[] args, OutputStream stream, PrintWriter err) {
    DeferredFault bytes = new DeferredFault(stream);
    int status = run(args, Console.writer(bytes), err);
    Optional<IOException> fault = bytes.fault().filter(e -> !Console.readerLeft(e));
    fault.ifPresent(e -> err.println("bilevel: cannot write standard output: " + e.getMessage()));
    return fault.isPresent() && status == Exit.SUCCESS ? Exit.FAULT : status;
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = commandLine(args.length == 0 ? "" : args[0]).setOut(out).setErr(err);
    int status;
    try {
      status = line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError | LinkageError e) {
      status = Exit.report(e, err);
    }
    out.flush();
    err.flush();
    return status;
  }

  /** Builds the parser. Reading a command's annotations is slow, so only the named one is added. */
  static CommandLine commandLine(String first) {
    CommandLine line = new CommandLine(new Main());
    List<Class<?>> named = new ArrayList<>();
    for (Class<?> command : COMMANDS) {
      if (command != HelpCommand.class
          && command.getAnnotation(Command.class).name().equals(first)) {
        named.add(command);
      }
    }
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(command);
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, args) -> reportUsage(fault))
        .setExecutionExceptionHandler((fault, at, parsed) -> Exit.report(fault, at.getErr()));
  }

  private static int reportUsage(ParameterException fault) {
    CommandLine at = fault.getCommandLine();
    at.getErr().println("bilevel: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, at.getErr());
    at.getErr().println("See '" + at.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.BAD_INPUT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"bilevel " + Bilevel.version()};
    }
  }
}
