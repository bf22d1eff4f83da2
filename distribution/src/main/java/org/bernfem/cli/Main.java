package org.bernfem.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.cli.input.HasJob;
import org.bernfem.cli.input.Installation;
import org.bernfem.cli.inspecting.DescribeCommand;
import org.bernfem.cli.inspecting.ListCommand;
import org.bernfem.cli.inspecting.MeshCommand;
import org.bernfem.cli.running.ResumeCommand;
import org.bernfem.cli.running.RunCommand;
import org.bernfem.cli.scaffold.NewCommand;
import org.bernfem.cli.studies.BenchCommand;
import org.bernfem.cli.studies.CompareCommand;
import org.bernfem.cli.studies.ConvergeCommand;
import org.bernfem.cli.studies.ReproduceCommand;
import org.bernfem.cli.text.Terminal;
import org.bernfem.core.Catalogue;
import org.bernfem.core.Job;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command {@code bernfem}. */
@Command(
    name = "bernfem",
    description = "High-order finite elements in the Bernstein basis.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      RunCommand.class,
      ResumeCommand.class,
      ConvergeCommand.class,
      CompareCommand.class,
      NewCommand.class,
      MeshCommand.class,
      ListCommand.class,
      DescribeCommand.class,
      ReproduceCommand.class,
      BenchCommand.class,
      CommandLine.HelpCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "2:the input is at fault",
      "3:the computation failed, or its results could not be written",
      "1:a defect in BernFEM or a plugin",
      "128+N:interrupted by signal N"
    })
public record Main(Job job) implements HasJob {
  private static final int DEFECT = 1;
  private static final int BAD_INPUT = 2;
  private static final int FAILED_COMPUTATION = 3;

  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, Terminal.charset());
    PrintWriter err = new PrintWriter(System.err, true, Terminal.charset());
    System.exit(execute(out, err, arguments));
  }

  /** Runs a command, and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return Job.launch(
        job -> execute(job, out, err, arguments),
        failure -> {
          int status = report(failure, err);
          err.flush();
          return status;
        });
  }

  /** All ranks run the command, and the first speaks for them. */
  private static int execute(Job job, PrintWriter out, PrintWriter err, String[] arguments) {
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    if (job.rank() > 0) {
      Logging.silenceWarnings();
    }
    List<Exception> failures = new ArrayList<>();
    CommandLine commands =
        new CommandLine(new Main(job))
            .setOut(job.rank() == 0 ? out : silence)
            .setErr(job.rank() == 0 ? err : silence)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  failures.add(failure);
                  return DEFECT;
                });
    try {
      int status = commands.execute(arguments);
      if (failures.isEmpty()) {
        return status;
      }
      // Picocli would print it on every rank.
      throw failures.get(0) instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failures.get(0));
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof InputException) {
      err.println("error: " + failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof ComputationException) {
      err.println("failed: " + failure.getMessage());
      return FAILED_COMPUTATION;
    }
    if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      err.println(
          "error: the case needs more than Java's "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory; make it smaller, or raise the limit, as in JAVA_OPTS=-Xmx16g");
      return BAD_INPUT;
    }
    Optional<String> plugin = Catalogue.pluginBehind(failure).map("the plugin "::concat);
    err.println("This is a defect in " + plugin.orElse("BernFEM or in a plugin") + ":");
    failure.printStackTrace(err);
    return DEFECT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"BernFEM " + Installation.version() + " on Java " + Runtime.version()};
    }
  }
}
