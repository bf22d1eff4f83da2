package org.bernfem.toolkit.internal.compiler;

import org.bernfem.api.InputException;
import org.bernfem.api.kernel.Frame;

/** The limit on the arrays that kernels work on. */
public final class ArrayLengths {
  private ArrayLengths() {}

  /** The length, if an array may have it. */
  public static int checked(long length) {
    if (length > Frame.MAX_ARRAY_LENGTH) {
      throw new InputException(
          "the case needs "
              + length
              + " numbers in one array, and about 1.07e9 are allowed; use more ranks, fewer cells or a lower degree");
    }
    return (int) length;
  }
}
