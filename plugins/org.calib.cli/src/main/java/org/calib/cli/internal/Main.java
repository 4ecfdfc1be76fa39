package org.calib.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.calib.dsl.internal.Language;
import org.calib.engine.internal.run.UsageError;
import org.calib.report.internal.content.Version;
import org.calib.report.internal.output.WholeFiles;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The calib command. */
@Command(
    name = "calib",
    description = "Checks and runs models that calibrate structural design codes.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:all is well, warnings too",
      "1:the model or its data has errors",
      "2:wrong usage, a program not allowed, or a file that cannot be used",
      "3:an expectation failed, or a result could not be computed"
    })
public final class Main {
  /** Reads the version only when it is asked for. */
  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"calib " + Version.get()};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    // Guice needs no generated classes here, and Java 24 and later warn of the way it defines them.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    // Both spare work at the start: a stack trace for each binding, and converters that no flag
    // needs.
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    System.getProperties().putIfAbsent("picocli.converters.excludes", "java.(sql|time).*");
    // Generating a class for a reflective call costs more than the few calls that follow.
    System.getProperties().putIfAbsent("sun.reflect.inflationThreshold", "1000");
    // Setting up the language takes as long as reading the arguments, so the two overlap.
    Thread setup = new Thread(Language::grammar, "calib-setup");
    setup.setDaemon(true);
    setup.start();

    Terminal terminal = Terminal.ofThisProcess();
    AtomicBoolean finished = new AtomicBoolean();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  WholeFiles.abandon();
                  if (!finished.get()) {
                    terminal.status().end("calib: Stopped.");
                  }
                }));
    int status = run(terminal, arguments);
    finished.set(true);
    System.exit(status);
  }

  /** Runs a command line, and returns its exit status. */
  static int run(Terminal terminal, String... arguments) {
    return terminal.finish(execute(terminal, arguments));
  }

  private static int execute(Terminal terminal, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    // A method reference would keep CommandLine out of the class-data archive.
    for (Object subcommand : subcommands(terminal, arguments.length == 0 ? "" : arguments[0])) {
      line.addSubcommand(subcommand);
    }
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .registerConverter(Path.class, argument -> path(terminal, argument))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((problem, given) -> misuse(terminal, problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> failure(terminal, problem));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError exhausted) {
      terminal.error(
          "This model needs more memory than Java was given. Use fewer situations, or set"
              + " CALIB_JAVA_OPTS=-Xmx8g.");
      return ExitStatus.NO_RESULT;
    }
  }

  /** Reading a subcommand's annotations takes a while, so the commonest come alone. */
  private static List<Object> subcommands(Terminal terminal, String named) {
    return switch (named) {
      case "run" -> List.of(new RunCommand(terminal));
      case "check" -> List.of(new CheckCommand(terminal));
      default ->
          List.of(
              new RunCommand(terminal),
              new CheckCommand(terminal),
              new InitCommand(terminal),
              new FormatCommand(terminal),
              new LspCommand(),
              new AutoComplete.GenerateCompletion());
    };
  }

  private static Path path(Terminal terminal, String argument) {
    try {
      return new PathArguments(terminal.files()).path(argument);
    } catch (UsageError e) {
      throw new CommandLine.TypeConversionException(e.reason());
    }
  }

  private static int misuse(Terminal terminal, CommandLine.ParameterException problem) {
    terminal.error(String.valueOf(problem.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, terminal.err());
    problem.getCommandLine().usage(terminal.err());
    return ExitStatus.USAGE;
  }

  private static int failure(Terminal terminal, Exception problem) {
    if (problem instanceof UsageError usage) {
      terminal.error(usage.reason());
      return ExitStatus.USAGE;
    } else if (System.getenv("CALIB_DEBUG") != null) {
      problem.printStackTrace(terminal.err());
    } else if (!(problem instanceof CancellationException)) {
      terminal.error(
          "Calib itself has failed ("
              + problem
              + "). Please report this with the model; CALIB_DEBUG=1 shows the details.");
    }
    return ExitStatus.NO_RESULT;
  }
}
