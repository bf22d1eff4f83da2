package org.bernfem.outputs.internal.pictures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A solution along the line through the middle of the mesh, parallel to the x axis. One process
 * holds it.
 */
public final class Profile {
  private static final int POINTS = 2000;

  private final double[] positions = new double[POINTS];
  private final Map<String, double[]> values = new LinkedHashMap<>();

  public Profile(Mesh mesh, Equation equation, Field field, double time) {
    PointFields fields = new PointFields(equation, mesh.dimension());
    Sampler sampler = new Sampler(mesh, fields, field, time);
    List<Range> bounds = CellLattice.bounds(mesh, Ranks.ALONE);
    double[] outside = Dense.filled(sampler.fieldCount(), Double.NaN);
    double[][] samples = new double[POINTS][];
    for (int k = 0; k < POINTS; k++) {
      double[] point =
          bounds.stream().mapToDouble(axis -> axis.at(0.5)).limit(mesh.dimension()).toArray();
      positions[k] = bounds.get(0).at((k + 0.5) / POINTS);
      point[0] = positions[k];
      samples[k] =
          mesh.locate(point)
              .map(found -> sampler.at(found.cell(), found.reference(), point))
              .orElse(outside);
    }
    double[][] byField = Dense.transposed(samples);
    fields.names().forEach(name -> values.put(name, byField[values.size()]));
  }

  public Set<String> fields() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Adds a field's curve to a chart, if there is such a field. */
  public void addTo(Chart chart, String label, String field) {
    Optional.ofNullable(values.get(field)).ifPresent(own -> chart.add(label, positions, own));
  }
}
