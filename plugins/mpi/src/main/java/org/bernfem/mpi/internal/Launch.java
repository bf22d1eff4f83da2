package org.bernfem.mpi.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What a launcher tells its processes through the environment.
 *
 * @param launcher its name, for messages
 * @param libraries those that can talk to it, the likeliest first
 */
record Launch(String launcher, OptionalInt rankCount, List<String> libraries) {
  /** Names the library to load, instead of those that go with the launcher. */
  static final String LIBRARY_VARIABLE = "BERNFEM_MPI_LIBRARY";

  private static final List<String> OPEN_MPI = List.of("libmpi.so.40");
  private static final List<String> MPICH = List.of("libmpich.so.12", "libmpi.so.12");

  /** Nothing if there is no launcher, or if it started one process only. */
  static Optional<Launch> of(Map<String, String> environment) {
    String chosen = environment.getOrDefault(LIBRARY_VARIABLE, "");
    return recognise(environment)
        .filter(launch -> !launch.rankCount.equals(OptionalInt.of(1)))
        .map(
            launch ->
                chosen.isEmpty()
                    ? launch
                    : new Launch(launch.launcher, launch.rankCount, List.of(chosen)));
  }

  /** How many tasks srun has started, if they are several and it has told them of no MPI. */
  static OptionalInt tasksWithoutMpi(Map<String, String> environment) {
    OptionalInt tasks = number(environment, "SLURM_STEP_NUM_TASKS");
    return recognise(environment).isEmpty() && tasks.orElse(1) > 1 ? tasks : OptionalInt.empty();
  }

  /** An mpirun inside a Slurm job also passes on Slurm's variables, so its own go first. */
  private static Optional<Launch> recognise(Map<String, String> environment) {
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      OptionalInt count = number(environment, "OMPI_COMM_WORLD_SIZE");
      return Optional.of(new Launch("Open MPI's mpirun", count, OPEN_MPI));
    }
    if (environment.containsKey("PMI_RANK") || environment.containsKey("PMI_PORT")) {
      OptionalInt count = number(environment, "PMI_SIZE");
      return Optional.of(
          environment.containsKey("MPI_LOCALNRANKS")
              ? new Launch("MPICH's mpirun", count, MPICH)
              : new Launch("a PMI launcher such as srun", count, either(MPICH, OPEN_MPI)));
    }
    if (environment.containsKey("PMIX_RANK")) {
      OptionalInt count = number(environment, "SLURM_STEP_NUM_TASKS");
      return Optional.of(
          new Launch("a PMIx launcher such as srun", count, either(OPEN_MPI, MPICH)));
    }
    return Optional.empty();
  }

  private static OptionalInt number(Map<String, String> environment, String name) {
    String text = environment.getOrDefault(name, "");
    return text.matches("[0-9]{1,9}")
        ? OptionalInt.of(Integer.parseInt(text))
        : OptionalInt.empty();
  }

  private static List<String> either(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
