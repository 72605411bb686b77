package org.momus.cli;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands by name. Only the one that runs is built, since each costs start-up time. */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "check",
          "demo",
          "moments",
          "covariances",
          "product",
          "blue",
          "estimate",
          "fit",
          "simulate",
          "design",
          "derive",
          "distributions",
          "completion");

  private Commands() {}

  /** The parser of one command, whose user object is a {@link Subcommand}. */
  static Optional<CommandLine> named(String name) {
    if (!NAMES.contains(name)) {
      return Optional.empty();
    }
    try {
      String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
      return Optional.of(
          parser(
              name, Class.forName("org.momus.cli." + type).getDeclaredConstructor().newInstance()));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  /** The whole tree of commands, for the overview and for shell completion. */
  static CommandLine tree() {
    CommandSpec root = CommandSpec.create().name("momus").addOption(helpOption());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .customSynopsis("momus COMMAND [OPTIONS]")
        .description(
            "Checks tables and theorems on moments of progressively censored order statistics.")
        .commandListHeading("%nCommands:%n")
        .footer(
            "%nStart with 'momus demo'. 'momus COMMAND --help' shows a command's options and examples.",
            "Exit status: 0 nothing wrong, 1 something is wrong, 2 unusable input, 3 undecided.");
    CommandLine tree = configured(new CommandLine(root));
    for (String name : NAMES) {
      named(name).ifPresent(command -> tree.addSubcommand(name, command));
    }
    return tree;
  }

  private static CommandLine parser(String name, Object command) {
    CommandLine parser = new CommandLine(command);
    CommandSpec spec = parser.getCommandSpec().name(name);
    for (OptionSpec option : spec.options()) {
      if (option.type().isEnum() && option.converters().length == 0) {
        Choices choices = new Choices(option.type());
        register(parser, option.type(), choices);
      }
    }
    spec.addOption(helpOption());
    return configured(parser);
  }

  private static <T> void register(CommandLine parser, Class<T> type, Choices choices) {
    parser.registerConverter(type, typed -> type.cast(choices.convert(typed)));
  }

  private static CommandLine configured(CommandLine parser) {
    // Values such as -inf,inf and -h*x are neither flags nor clusters of them, and @x is no file.
    return parser.setPosixClusteredShortOptionsAllowed(false).setExpandAtFiles(false);
  }

  private static OptionSpec helpOption() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }
}
