package org.momus.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code momus completion}. */
@Command(
    description = "Print a tab-completion script for bash and zsh.",
    footer = "  source <(momus completion)")
final class CompletionCommand implements Subcommand {
  @Override
  public ExitStatus run(Terminal terminal) {
    terminal.out().append(AutoComplete.bash("momus", Commands.tree()));
    return ExitStatus.OK;
  }
}
