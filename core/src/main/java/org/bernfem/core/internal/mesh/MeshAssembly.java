package org.bernfem.core.internal.mesh;

import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;

/** Makes a {@link Mesh} of what a {@link MeshSource} lists. */
public final class MeshAssembly {
  private MeshAssembly() {}

  /**
   * Reads, checks, joins, refines and orders a mesh.
   *
   * @throws InputException if the mesh is broken or the options do not fit it
   */
  public static Mesh assemble(MeshSource source, MeshOptions options) {
    SourceListing listing = new SourceListing();
    try {
      source.fill(listing);
      return assemble(source.name(), listing, options);
    } catch (MeshFault fault) {
      throw new InputException(source.name() + ": " + fault.getMessage(), fault);
    }
  }

  private static Mesh assemble(String name, SourceListing listing, MeshOptions options) {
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
    return new AssembledMesh(
        options.refine() == 0 ? faces : refine(faces, joiner, options.refine()));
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
