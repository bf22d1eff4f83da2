package org.bernfem.outputs;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.outputs.internal.pictures.Pictures;
import org.bernfem.outputs.internal.report.Report;
import org.bernfem.outputs.internal.tables.BoundaryHistory;
import org.bernfem.outputs.internal.tables.History;
import org.bernfem.outputs.internal.tables.LevelHistory;
import org.bernfem.outputs.internal.tables.Lines;
import org.bernfem.outputs.internal.tables.MatrixMarket;
import org.bernfem.outputs.internal.tables.Stations;
import org.bernfem.outputs.internal.tables.SteadyResiduals;
import org.bernfem.outputs.internal.tables.Surfaces;
import org.bernfem.outputs.internal.vtk.ParaView;

/** Registers the observers that write files. */
public final class OutputsPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add(
        "convergence",
        SteadyResiduals.class,
        "The residual of a steady flow by step, as a table and a plot");
    registry.add("history", History.class, "history.csv: totals and extremes, step by step");
    registry.add(
        "levels",
        LevelHistory.class,
        "levels.csv: the cells of each level over time, if the mesh adapts");
    registry.add(
        "matrices",
        MatrixMarket.class,
        "The matrices of a weak form, in Matrix Market files, on request");
    registry.add(
        "boundaries",
        BoundaryHistory.class,
        "boundaries.csv: the fluxes, drag and lift of each boundary over time");
    registry.add("lines", Lines.class, "The final fields along given lines, as tables and plots");
    registry.add(
        "surface", Surfaces.class, "The final fields on given boundaries, as tables and plots");
    registry.add(
        "paraview",
        ParaView.class,
        "solution.pvd: a series in VTK's cells of high order, or in linear ones");
    registry.add(
        "stations",
        Stations.class,
        "The fields at given points over time, as a table and as plots");
    registry.add(
        "report",
        Report.class,
        "report.html: fields over time, histories, errors, settings and papers");
    registry.add("pictures", Pictures.class, "A PNG of each field at the end of the run");
  }
}
