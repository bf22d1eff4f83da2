package org.bernfem.schemes.internal.dg;

import java.util.stream.IntStream;

/**
 * A set of numbers below a fixed limit, in the order of their arrival. It allocates nothing as it
 * changes.
 */
final class IndexList {
  private final int[] members;
  private final boolean[] isMember;
  private int size;

  IndexList(int limit) {
    members = new int[limit];
    isMember = new boolean[limit];
  }

  static IndexList all(int limit) {
    IndexList list = new IndexList(limit);
    IntStream.range(0, limit).forEach(list::add);
    return list;
  }

  /** Adds a number, and tells whether it is new. */
  boolean add(int index) {
    if (isMember[index]) {
      return false;
    }
    isMember[index] = true;
    members[size++] = index;
    return true;
  }

  boolean contains(int index) {
    return isMember[index];
  }

  int size() {
    return size;
  }

  int get(int position) {
    return members[position];
  }

  void clear() {
    for (int position = 0; position < size; position++) {
      isMember[members[position]] = false;
    }
    size = 0;
  }
}
