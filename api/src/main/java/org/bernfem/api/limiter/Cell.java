package org.bernfem.api.limiter;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A cell and its face neighbours, as symbols. Like all pointwise code, what uses it runs once for
 * each kind of cell, and builds expressions. A result of one of its methods may be used in the
 * terms of further ones.
 */
public interface Cell {
  Element element();

  /** Its length, area or volume. */
  Expr measure();

  /** The mean values, at the centroid. */
  State mean();

  /** The coefficients. */
  Items<Node> nodes();

  /** The points of the cell's quadrature rule. */
  Items<Point> points();

  List<Face> faces();

  /**
   * For each of the {@link #faces}, the mean of a term over its coefficients and those that face
   * them. Beyond a boundary they are the cell's own, shifted by the mean jump that its condition
   * makes.
   */
  List<Vec> faceMeans(BiFunction<State, State, Vec> term);

  /**
   * The least of a term at the points whose states keep the next mean physical, as Zhang and Shu
   * show: those of the rules of the cell and its faces, and the one state that makes up the mean
   * together with the faces'.
   */
  Expr leastAtPoints(Function<State, Expr> term);

  /** The same values, computed once for the cell and not in each term that uses them. */
  Vec once(Vec values);

  /**
   * For each variable, the size of what no mean jump shows: the kinks of a continuous function, and
   * boundary data that the cell's trace cannot follow.
   */
  Vec roughness();

  /**
   * Whether the faces damp every jump at the fastest wave's speed, as the flux of Lax and
   * Friedrichs does. A slow wave then shows smaller jumps, by the ratio of the two speeds.
   */
  boolean dampsAllJumps();

  /** For each variable, its greatest coefficient on the whole mesh less its least. */
  Vec meshRange();

  /**
   * The same for formulas of the symbolic state, where they are numbers. Each {@code Vec} costs a
   * pass over the mesh, so an indicator should keep its own.
   */
  Vec meshRange(Vec formulas);

  /** Combines a term over some items, component by component. */
  interface Items<T> {
    Vec sum(Function<T, Vec> term);

    Vec min(Function<T, Vec> term);

    Vec max(Function<T, Vec> term);
  }

  /** A coefficient, at its domain point. */
  interface Node {
    State state();

    /** Its weight in the mean. The weights sum to one. */
    Expr weight();

    /** Its position less the centroid. */
    Vec offset();

    /** 1 at a vertex, and else 0. */
    Expr isVertex();

    /**
     * The range of the means of all cells that have a node here, and of the states beyond a
     * boundary.
     */
    Bounds around();
  }

  /** A quadrature point. */
  interface Point {
    State state();

    /** Its weight in the mean. */
    Expr weight();

    /** The values here of the L2 projection onto the polynomials of a lower degree. */
    Vec projected(int degree);
  }

  /** A face, with the cell across it. */
  interface Face {
    /** The integral of the outward unit normal. */
    Vec area();

    /**
     * The neighbour's mean values, in this cell's frame. At a boundary, the mean of what its
     * condition gives.
     */
    Vec neighbour();

    /** 1 at a boundary, and else 0. */
    Expr isBoundary();

    /** 1 at a boundary that copies the inner state, where no jump can show; else 0. */
    Expr isOpen();
  }
}
