package org.bernfem.space.internal.maps;

import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;

/**
 * What becomes of a map's image: a base plus a multiple of it. That spares a pass over the output.
 */
public interface Update {
  /** The image itself. */
  Update NONE =
      new Update() {
        @Override
        public Expr base(Loop loop, Function<Buffer, Expr> atSameSlot) {
          return Expr.ZERO;
        }

        @Override
        public Expr scale(Loop loop) {
          return Expr.ONE;
        }
      };

  /**
   * The base of one output.
   *
   * @param atSameSlot reads another buffer at the output's slot
   */
  Expr base(Loop loop, Function<Buffer, Expr> atSameSlot);

  /** The factor, which is the same for all outputs. */
  Expr scale(Loop loop);

  /** Writes the first term of an output. */
  default void set(Loop loop, Loop.Cursor output, int offset, Expr term) {
    Expr base = base(loop, buffer -> loop.at(buffer, output::slot).get(offset));
    output.set(offset, base.plus(term.times(scale(loop))));
  }
}
