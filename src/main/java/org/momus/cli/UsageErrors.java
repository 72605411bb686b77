package org.momus.cli;

import java.util.ArrayList;
import java.util.List;
import org.momus.support.Suggestions;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake in the arguments as one line with its cause and a fix. */
final class UsageErrors {
  private UsageErrors() {}

  static String unknownCommand(String typed) {
    if (typed.startsWith("-")) {
      String hint = Suggestions.didYouMean(typed, List.of("--help", "--version"));
      return "expected a command before '"
          + typed
          + "'"
          + (hint.isEmpty() ? "; see 'momus --help'" : hint);
    }
    String hint = Suggestions.didYouMean(typed, Commands.NAMES);
    return "unknown command '"
        + typed
        + "'"
        + (hint.isEmpty() ? "; the commands are " + String.join(", ", Commands.NAMES) : hint);
  }

  static String describe(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String seeHelp = "; see 'momus " + command.name() + " --help'";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      return unmatched(unmatched.getUnmatched().get(0), command, seeHelp);
    }
    if (error instanceof OverwrittenOptionException twice) {
      return name(twice.getOverwritten()) + " is given twice; keep one";
    }
    if (error instanceof MissingParameterException missing) {
      return missing(missing) + seeHelp;
    }
    ArgSpec argument = error.getArgSpec();
    String message = String.valueOf(error.getMessage());
    if (argument == null || error.getValue() == null) {
      return message + seeHelp;
    }
    if (List.of(int.class, Integer.class, long.class, Long.class)
        .contains(argument.auxiliaryTypes()[0])) {
      boolean whole = error.getValue().matches("[-+]?\\d+");
      return name(argument)
          + ": '"
          + error.getValue()
          + (whole ? "' is too large" : "' is not a whole number");
    }
    return name(argument) + ": " + message.replaceFirst("^Invalid value for [^:]*: ", "");
  }

  private static String unmatched(String typed, CommandSpec command, String seeHelp) {
    if (!typed.matches("--?[A-Za-z].*")) {
      return "unexpected argument '"
          + typed
          + "'; put quotes around a value that has spaces in it, or"
          + seeHelp.substring(1);
    }
    String flag = typed.split("=", 2)[0];
    String hint = Suggestions.didYouMean(flag, command.optionsMap().keySet());
    return command.name() + " has no option '" + flag + "'" + (hint.isEmpty() ? seeHelp : hint);
  }

  private static String missing(MissingParameterException error) {
    List<String> names = new ArrayList<>();
    for (ArgSpec argument : error.getMissing()) {
      names.add(name(argument));
    }
    boolean absent =
        String.valueOf(error.getMessage()).startsWith("Missing required option")
            || error.getMissing().get(0).isPositional();
    return absent
        ? error.getCommandLine().getCommandName() + " needs " + String.join(" and ", names)
        : names.get(0) + " needs a value";
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.names()[0] : argument.paramLabel();
  }
}
