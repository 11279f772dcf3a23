package org.simplebilevel.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the completion script, which picocli derives from the commands. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = "Use it with: source <(bilevel completion)")
final class CompletionCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Override
  public void run() {
    // A shell script needs \n on every platform, so no println.
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    out.print(AutoComplete.bash("bilevel", Main.commandLine("")));
    out.flush();
  }
}
