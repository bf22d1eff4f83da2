package org.bernfem.core.internal.mesh;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.partition.Portion;
import org.bernfem.core.internal.mesh.topology.MeshFault;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.words.RunWarnings;

/** Makes a {@link Mesh} of what a {@link MeshSource} lists. */
public final class MeshAssembly {
  private MeshAssembly() {}

  /** The whole mesh, for one rank. */
  public static Mesh assemble(MeshSource source, MeshOptions options) {
    return assemble(source, options, Ranks.ALONE);
  }

  /**
   * Reads, checks, joins, refines and orders a mesh, and returns this rank's share. It is
   * collective.
   *
   * @throws InputException on all ranks, if the mesh is broken or the options do not fit it
   */
  public static Mesh assemble(MeshSource source, MeshOptions options, Ranks ranks) {
    return assemble(source, options, ranks, new RunWarnings());
  }

  /** The same for a run, which hears of what makes the mesh doubtful. */
  public static AssembledMesh assemble(
      MeshSource source, MeshOptions options, Ranks ranks, Warnings warnings) {
    // All ranks have the same doubts.
    CoarseMesh coarse =
        new CoarseMesh(source, options, ranks, ranks.rank() == 0 ? warnings : doubt -> {});
    Portion portion;
    try {
      portion = ownPortion(coarse, options);
    } catch (MeshFault fault) {
      throw shared(new InputException(source.name() + ": " + fault.getMessage(), fault), ranks);
    } catch (InputException fault) {
      throw shared(fault, ranks);
    }
    Optional<String> elsewhere = Messages.firstGiven(ranks, "");
    if (elsewhere.isPresent()) {
      throw new InputException(elsewhere.get());
    }
    return new AssembledMesh(
        portion,
        Census.take(portion, ranks),
        coarse.nodeValues(),
        coarse.innerGroups(),
        coarse.materials());
  }

  /** Tells the other ranks, which may not have seen the fault, and agrees on one message. */
  private static InputException shared(InputException fault, Ranks ranks) {
    String own = String.valueOf(fault.getMessage());
    String first = Messages.firstGiven(ranks, own).orElse(own);
    return first.equals(own) ? fault : new InputException(first, fault);
  }

  private static Portion ownPortion(CoarseMesh coarse, MeshOptions options) {
    if (options.refine() < 0) {
      throw new MeshFault("refine is " + options.refine() + ", but must be 0 or more");
    }
    Portion portion = coarse.read();
    for (int level = 0; level < options.refine(); level++) {
      portion = portion.refined();
    }
    return portion.withGhosts();
  }
}
