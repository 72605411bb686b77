package org.momus.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** A command's {@code --help}: its options in groups, and its examples. */
final class HelpPage {
  private static final int WIDTH = 100;
  private static final int OPTION_WIDTH = 24;

  private HelpPage() {}

  static void print(CommandLine parser, PrintWriter out) {
    UsageMessageSpec usage = parser.getCommandSpec().usageMessage();
    usage.sortOptions(false).width(WIDTH).longOptionsMaxWidth(OPTION_WIDTH);
    if (usage.customSynopsis().length == 0) {
      usage.synopsisHeading("Usage: momus ").abbreviateSynopsis(true);
    }
    if (parser.getSubcommands().isEmpty()) {
      usage.parameterListHeading("%nArguments:%n").footerHeading("%nExamples:%n");
    }
    parser.setSeparator(" ");
    parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpPage::options);
    // Wrapping would break an example in two.
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_FOOTER,
            help -> String.format(String.join("%n", usage.footer()) + "%n"));
    parser.usage(out, Help.Ansi.OFF);
  }

  private static String options(Help help) {
    CommandSpec command = help.commandSpec();
    List<OptionSpec> distribution = ofMixin(command, DistributionOptions.class);
    List<OptionSpec> sample = ofMixin(command, SampleOptions.class);
    List<OptionSpec> rest = new ArrayList<>(command.options());
    rest.removeAll(distribution);
    rest.removeAll(sample);
    return group(help, "Distribution (DIST)", distribution)
        + group(help, "Life test (SAMPLE)", sample)
        + group(help, "Options", rest);
  }

  private static List<OptionSpec> ofMixin(CommandSpec command, Class<?> type) {
    return command.mixins().values().stream()
        .filter(mixin -> type.isInstance(mixin.userObject()))
        .flatMap(mixin -> mixin.options().stream())
        .toList();
  }

  private static String group(Help help, String heading, List<OptionSpec> options) {
    return options.isEmpty()
        ? ""
        : String.format("%n%s:%n%s", heading, help.optionListExcludingGroups(options));
  }
}
