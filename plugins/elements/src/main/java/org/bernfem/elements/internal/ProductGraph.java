package org.bernfem.elements.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.graph.GraphLaplacian;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The subcell graph of a product element: each factor's links, repeated at every node of the others
 * (Hajduk, Lemmas 4 and 6). Its Laplacian is a Kronecker sum, so the factors' eigenvectors solve it
 * in O(p^(d+1)) operations on a box.
 */
record ProductGraph(List<SimplexElement> factors, TensorIndex numbering) {

  SubcellGraph graph() {
    return factors.size() == 1
        ? factors.get(0).subcellGraph()
        : new SubcellGraph(links(), potential());
  }

  private List<SubcellGraph.Link> links() {
    List<SubcellGraph.Link> links = new ArrayList<>();
    for (int factor = 0; factor < factors.size(); factor++) {
      for (int base = 0; base < numbering.size(); base++) {
        if (numbering.along(factor, base) == 0) {
          for (SubcellGraph.Link link : factors.get(factor).subcellGraph().links()) {
            links.add(copy(link, factor, base));
          }
        }
      }
    }
    return links;
  }

  private SubcellGraph.Link copy(SubcellGraph.Link link, int factor, int base) {
    double crossSection = 1;
    double weight = link.weight();
    for (int other = 0; other < factors.size(); other++) {
      if (other != factor) {
        crossSection *= factors.get(other).basis().integral();
        weight *= subcellsAt(factors.get(other), numbering.along(other, base));
      }
    }
    List<Double> gradient = new ArrayList<>();
    for (int other = 0; other < factors.size(); other++) {
      for (int axis = 0; axis < factors.get(other).shape().dimension(); axis++) {
        gradient.add(other == factor ? crossSection * link.gradient().get(axis) : 0);
      }
    }
    int stride = numbering.stride(factor);
    return new SubcellGraph.Link(
        base + stride * link.first(), base + stride * link.second(), gradient, weight);
  }

  private static int subcellsAt(SimplexElement factor, int node) {
    return factor.shape() == Shape.INTERVAL && node > 0 && node < factor.degree() ? 2 : 1;
  }

  private LinearMap potential() {
    List<LinearMap> analyses = new ArrayList<>();
    double[] eigenvalues = new double[numbering.size()];
    for (int k = 0; k < factors.size(); k++) {
      SimplexElement factor = factors.get(k);
      double[] scale = Dense.vector(factor.size(), node -> 1 / Math.sqrt(subcellsAt(factor, node)));
      double[][] laplacian = GraphLaplacian.matrix(factor.size(), factor.subcellGraph().links());
      Stream.of(laplacian).forEach(row -> Dense.multiply(row, scale));
      Arrays.setAll(laplacian, row -> Dense.scaled(scale[row], laplacian[row]));
      List<Eigenpair> modes = Eigenpair.allOf(laplacian);
      modes.forEach(mode -> Dense.multiply(mode.vector(), scale));
      analyses.add(LinearMaps.of(Dense.rows(modes.size(), mode -> modes.get(mode).vector())));
      for (int entry = 0; entry < eigenvalues.length; entry++) {
        eigenvalues[entry] += modes.get(numbering.along(k, entry)).value();
      }
    }
    LinearMap analysis = LinearMaps.tensorProduct(analyses);
    // The first mode is the constant, which the potential leaves out.
    SparseMatrix division =
        SparseMatrix.diagonal(eigenvalues.length, k -> k == 0 ? 0 : 1 / eigenvalues[k]);
    return analysis.then(LinearMap.of(division)).then(analysis.transposed());
  }
}
