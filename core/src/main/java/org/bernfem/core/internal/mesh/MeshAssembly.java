package org.bernfem.core.internal.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;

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
    Portion portion;
    try {
      SourceListing listing = new SourceListing();
      source.fill(listing);
      portion = Portion.whole(assemble(source.name(), listing, options), 0, ranks).withGhosts();
    } catch (MeshFault fault) {
      throw shared(new InputException(source.name() + ": " + fault.getMessage(), fault), ranks);
    } catch (InputException fault) {
      throw shared(fault, ranks);
    }
    Optional<String> elsewhere = firstFault("", ranks);
    if (elsewhere.isPresent()) {
      throw new InputException(elsewhere.get());
    }
    return new AssembledMesh(portion, Census.take(portion, ranks));
  }

  /** Tells the other ranks, which may not have seen the fault, and agrees on one message. */
  private static InputException shared(InputException fault, Ranks ranks) {
    String own = String.valueOf(fault.getMessage());
    String first = firstFault(own, ranks).orElse(own);
    return first.equals(own) ? fault : new InputException(first, fault);
  }

  private static Optional<String> firstFault(String own, Ranks ranks) {
    return ranks.allToAll(Collections.nCopies(ranks.count(), own.getBytes(UTF_8))).stream()
        .filter(message -> message.length > 0)
        .findFirst()
        .map(message -> new String(message, UTF_8));
  }

  private static Faces assemble(String name, SourceListing listing, MeshOptions options) {
    if (options.refine() < 0) {
      throw new MeshFault("refine is " + options.refine() + ", but must be 0 or more");
    }
    Cells cells = listing.cells().ordered();
    MeshSize.check(cells.count() * Math.pow(2, (double) cells.dimension() * options.refine()));
    Faces faces = connect(cells, listing.groups());
    ConformityCheck.run(name, faces);
    PeriodicJoiner joiner = new PeriodicJoiner(faces);
    if (options.periodic().isPresent()) {
      options.periodic().get().stream().distinct().forEach(new PeriodicSides(faces, joiner)::join);
    } else {
      PeriodicLinks.join(listing.links(), faces, joiner);
    }
    joiner.alignSides();
    return options.refine() == 0 ? faces : refine(faces, joiner, options.refine());
  }

  private static Faces connect(Cells cells, FaceTags<Mesh.Group> groups) {
    Faces faces = new Faces(cells, CellCheck.orientations(cells));
    groups.forEach(
        (group, vertices) ->
            faces.findBoundary(vertices).ifPresent(face -> faces.addGroup(face, group)));
    return faces;
  }

  private static Faces refine(Faces coarse, PeriodicJoiner joiner, int times) {
    Cells cells = coarse.cells();
    FaceTags<Mesh.Group> groups = new FaceTags<>();
    for (int face : coarse.boundary()) {
      coarse.groups(face).forEach(group -> groups.add(group, coarse.vertices(face)));
    }
    FaceTags<Mesh.Group> fineGroups = groups;
    FaceTags<RigidMotion> motions = joiner.motions();
    for (int level = 0; level < times; level++) {
      Refinement refinement = new Refinement(cells);
      cells = refinement.cells();
      fineGroups = refinement.refine(fineGroups);
      motions = refinement.refine(motions);
    }
    Faces fine = connect(cells.ordered(), fineGroups);
    new PeriodicJoiner(fine).joinAll(motions);
    return fine;
  }
}
