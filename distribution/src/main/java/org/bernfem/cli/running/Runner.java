package org.bernfem.cli.running;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.bernfem.api.ComputationException;
import org.bernfem.cli.input.CaseOptions;
import org.bernfem.cli.input.HasJob;
import org.bernfem.cli.text.ResultText;
import org.bernfem.core.Job;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that takes a simulation to its end, with progress, signals and the results. */
abstract class Runner implements Callable<Integer> {
  @Spec CommandSpec command = CommandSpec.create();

  @Mixin CaseOptions options = new CaseOptions();

  /** Returns the exit status. */
  int run(Simulation simulation, String name) {
    Job job = HasJob.jobOf(command);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    ProgressDisplay progress = ProgressDisplay.on(err, job);

    try (Run run = options.applyTo(simulation).job(job).progress(progress).open();
        Interruption interruption = new Interruption(run::interrupt)) {
      Path folder = run.outputFolder().orElseThrow();
      if (run.hadFinished()) {
        String finished =
            "%s has finished at t = %s, and nothing is left to do; to go on, add --set time.end=T";
        out.println(
            run.isSteady()
                ? name + " has reached its steady state, and nothing is left to do"
                : finished.formatted(name, run.time()));
        for (String change : options.assignments()) {
          err.println(
              "warning: --set %s was neither applied nor kept; for that, run %s anew with it"
                  .formatted(change, folder.resolve("case.toml")));
        }
        return 0;
      }
      err.println(name + ": " + opening(run, job) + "; writing to " + folder);
      Summary summary;
      try (progress) {
        summary = run.run();
      } catch (ComputationException failure) {
        ResultText.printFiles(folder, out);
        throw failure;
      }
      ResultText.print(summary, run.isSteady(), out);
      ResultText.printFiles(folder, out);
      if (summary.status() != Summary.Status.INTERRUPTED) {
        return 0;
      }
      out.println("To go on: bernfem resume " + asArgument(folder));
      return interruption.exitStatus();
    }
  }

  /** Double quotes serve the shells of Unix and of Windows alike. */
  private static String asArgument(Path path) {
    return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
  }

  private static String opening(Run run, Job job) {
    return ResultText.counted(run.mesh().globalCellCount(), "cell")
        + ", "
        + ResultText.counted(run.unknowns(), "unknown")
        + (job.rankCount() > 1 ? ", on " + job.rankCount() + " ranks" : "")
        + (run.isResumed() ? ", from the checkpoint at t = " + run.time() : "");
  }
}
