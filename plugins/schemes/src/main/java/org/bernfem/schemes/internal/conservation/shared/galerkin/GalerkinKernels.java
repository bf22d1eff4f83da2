package org.bernfem.schemes.internal.conservation.shared.galerkin;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.conservation.shared.cells.CellConstants;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.cells.FaceStates;
import org.bernfem.schemes.internal.conservation.shared.pairs.Pairs;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.toolkit.internal.geometry.SparseGradient;
import org.bernfem.toolkit.internal.space.CellGroup;

/** A group's routines for the Galerkin rate and for its pairs. */
public record GalerkinKernels(
    CellProgram cells, FaceStates faces, GalerkinRate galerkin, Pairs pairs)
    implements Passes.Kernels {
  /** The passes over a space, with a numerical flux for its boundary. */
  public static Passes<GalerkinKernels> passes(DiscreteSpace space, NumericalFlux flux) {
    List<GalerkinKernels> groups = new ArrayList<>();
    for (CellGroup group : space.layout().groups()) {
      CellProgram cells = new CellProgram(space, group, SparseGradient.SKEW_SYMMETRIC);
      FaceStates faces = new FaceStates(cells);
      groups.add(
          new GalerkinKernels(
              cells, faces, new GalerkinRate(cells, faces, flux), new Pairs(cells, faces)));
    }
    return new Passes<>(groups, space.services().workers());
  }

  /** The rates that the groups would have as DG. */
  public static List<OwnRate> ownRates(Passes<GalerkinKernels> passes) {
    return passes.groups().stream().map(group -> OwnRate.of(group.galerkin())).toList();
  }

  /** A pass's kernels, with the pairs of each batch made ready before its routine runs. */
  public static GalerkinKernels withPairs(Passes<GalerkinKernels> passes, FieldPass.Draft pass) {
    GalerkinKernels own = passes.groups().get(pass.cells().group().index());
    pass.first(
        (frame, batch) -> {
          own.faces().gather(frame, batch);
          own.pairs().prepare(frame, batch, passes.parameters().time());
        });
    return own;
  }

  /** The same for a pass without ghosts: only the pairs on a boundary have two different states. */
  public static GalerkinKernels withOwnPairs(Passes<GalerkinKernels> passes, FieldPass.Draft pass) {
    GalerkinKernels own = passes.groups().get(pass.cells().group().index());
    pass.first(
        (frame, batch) -> {
          own.faces().imposeOnOwnNodes(frame, batch);
          own.pairs().prepare(frame, batch, passes.parameters().time());
        });
    return own;
  }

  /** A pass's kernels, with the face moments and sources of each batch made ready. */
  public static GalerkinKernels withFluxes(Passes<GalerkinKernels> passes, FieldPass.Draft pass) {
    GalerkinKernels own = passes.groups().get(pass.cells().group().index());
    pass.first(
        (frame, batch) -> {
          own.galerkin().evaluate(frame, batch);
          own.galerkin().computeFluxes(frame, batch);
        });
    return own;
  }

  /** A pass's kernels, with the rate, face moments, sources and pairs of each batch made ready. */
  public static GalerkinKernels withRates(Passes<GalerkinKernels> passes, FieldPass.Draft pass) {
    pass.first(OwnRate.of(passes.groups().get(pass.cells().group().index()).galerkin())::compute);
    return withPairs(passes, pass);
  }

  /** For each face of a cell, 1 if it lies on the boundary. */
  public static CellConstants boundaryFaces(FieldPass.Draft pass) {
    Mesh mesh = pass.cells().space().mesh();
    return pass.constants(
        cell ->
            IntStream.range(0, mesh.shape(cell).faceCount())
                .mapToDouble(face -> mesh.neighbour(cell, face) == Mesh.NO_CELL ? 1 : 0)
                .toArray());
  }
}
