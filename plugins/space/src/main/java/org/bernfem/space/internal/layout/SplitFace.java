package org.bernfem.space.internal.layout;

import com.google.common.collect.MapMaker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.FaceParts;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * The maps between a face's nodes and those of its {@link FaceParts}, which are numbered together
 * as <em>entries</em>.
 *
 * <p>All nodes of a face weigh the same. So each can take as many entries for its <em>partners</em>
 * as there are parts, and a fine node then is in one pair, as on any face.
 */
public final class SplitFace {
  /** By the cell's element, for each of its faces. */
  private static final Map<Element, List<SplitFace>> KNOWN = new MapMaker().weakKeys().makeMap();

  /** For each factor of the face's element, the number of its parts and of its nodes. */
  private final int[] parts;

  private final int[] sizes;
  private final int[] partners;
  private final LinearMap subdivision;
  private final LinearMap projection;
  private final LinearMap sum;

  public static SplitFace of(Element cell, int face) {
    return KNOWN
        .computeIfAbsent(
            cell,
            own ->
                IntStream.range(0, own.shape().faceCount())
                    .mapToObj(k -> new SplitFace(own.face(k)))
                    .toList())
        .get(face);
  }

  private SplitFace(Element face) {
    List<Element> factors = face.factors();
    parts = factors.stream().mapToInt(own -> FaceParts.count(own.shape())).toArray();
    sizes = factors.stream().mapToInt(Element::size).toArray();
    subdivision =
        product(factors, own -> stacked(own, placing -> Nesting.subdivision(own, own, placing)));
    projection =
        product(
            factors,
            own ->
                Dense.transposed(
                    stacked(
                        own,
                        placing ->
                            Dense.transposed(
                                Nesting.projection(
                                    own, own, placing, 1.0 / FaceParts.count(own.shape()))))));
    sum =
        product(
            factors,
            own ->
                Dense.transposed(
                    Arrays.stream(nearest(own))
                        .mapToObj(node -> Dense.unit(own.size(), node))
                        .toArray(double[][]::new)));
    partners = new int[sum.inputSize()];
    sum.product().forEach((node, entry, one) -> partners[entry] = node);
  }

  private static LinearMap product(List<Element> factors, Function<Element, double[][]> matrix) {
    return LinearMaps.tensorProduct(factors.stream().map(matrix).map(LinearMaps::of).toList());
  }

  private static double[][] stacked(
      Element face, Function<UnaryOperator<double[]>, double[][]> ofPart) {
    return IntStream.range(0, FaceParts.count(face.shape()))
        .mapToObj(part -> ofPart.apply(point -> FaceParts.point(face.shape(), part, point)))
        .flatMap(Stream::of)
        .toArray(double[][]::new);
  }

  /** Deals the entries out to the nodes, and swaps any two as long as that shortens their ways. */
  private static int[] nearest(Element face) {
    double[][] entries =
        stacked(face, placing -> Dense.rows(face.size(), k -> placing.apply(face.node(k))));
    double[][] costs =
        Dense.rows(
            entries,
            point -> Dense.vector(face.size(), node -> squaredDistance(point, face.node(node))));
    int[] nodes =
        IntStream.range(0, entries.length)
            .map(entry -> entry / FaceParts.count(face.shape()))
            .toArray();
    for (boolean hasSwapped = true; hasSwapped; ) {
      hasSwapped = false;
      for (int i = 0; i < nodes.length; i++) {
        for (int j = 0; j < i; j++) {
          if (costs[i][nodes[j]] + costs[j][nodes[i]]
              < costs[i][nodes[i]] + costs[j][nodes[j]] - 1e-12) {
            int own = nodes[i];
            nodes[i] = nodes[j];
            nodes[j] = own;
            hasSwapped = true;
          }
        }
      }
    }
    return nodes;
  }

  /** In barycentric coordinates, which treat all vertices alike. */
  private static double squaredDistance(double[] from, double[] to) {
    double[] step = Dense.plus(to, -1, from);
    double sum = Arrays.stream(step).sum();
    return Dense.dot(step, step) + sum * sum;
  }

  public int partCount() {
    return partners.length / sum.outputSize();
  }

  /** The entry of a part's node. */
  public int entry(int part, int node) {
    int entry = 0;
    for (int factor = 0, stride = 1; factor < parts.length; factor++) {
      entry += stride * (part % parts[factor] * sizes[factor] + node % sizes[factor]);
      stride *= parts[factor] * sizes[factor];
      part /= parts[factor];
      node /= sizes[factor];
    }
    return entry;
  }

  /** The node with which an entry forms a pair. */
  public int partner(int entry) {
    return partners[entry];
  }

  /**
   * From coefficients to those of the same function on the parts. Its transpose takes their moments
   * to those on the whole.
   */
  public LinearMap subdivision() {
    return subdivision;
  }

  /** From coefficients on the parts to those of their L2 projection. */
  public LinearMap projection() {
    return projection;
  }

  /** From entries to each node's sum over its partners. */
  public LinearMap sum() {
    return sum;
  }
}
