package org.bernfem.elements.internal;

import java.util.List;

/** Numbers the entries of an array with these extents, the first axis fastest. */
record TensorIndex(List<Integer> extents) {
  int size() {
    return stride(extents.size());
  }

  int stride(int axis) {
    int stride = 1;
    for (int faster = 0; faster < axis; faster++) {
      stride *= extents.get(faster);
    }
    return stride;
  }

  /** An entry's index along an axis. */
  int along(int axis, int entry) {
    return entry / stride(axis) % extents.get(axis);
  }

  /** The array whose entries are products of one number for each axis. */
  double[] outerProduct(double[][] parts) {
    double[] product = new double[size()];
    product[0] = 1;
    int filled = 1;
    for (double[] part : parts) {
      for (int k = part.length - 1; k >= 0; k--) {
        for (int entry = 0; entry < filled; entry++) {
          product[k * filled + entry] = product[entry] * part[k];
        }
      }
      filled *= part.length;
    }
    return product;
  }
}
