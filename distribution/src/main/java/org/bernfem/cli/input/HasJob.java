package org.bernfem.cli.input;

import org.bernfem.core.Job;
import picocli.CommandLine.Model.CommandSpec;

/** The top command, from which the others learn of the processes that run them. */
public interface HasJob {
  Job job();

  static Job jobOf(CommandSpec command) {
    return ((HasJob) command.root().userObject()).job();
  }
}
