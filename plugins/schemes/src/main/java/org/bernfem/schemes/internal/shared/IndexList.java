package org.bernfem.schemes.internal.shared;

import java.util.stream.IntStream;

/**
 * A set of numbers below a fixed limit, in the order of their arrival. It allocates nothing as it
 * changes.
 */
public final class IndexList {
  private final int[] members;
  private final boolean[] isMember;
  private int size;

  public IndexList(int limit) {
    members = new int[limit];
    isMember = new boolean[limit];
  }

  public static IndexList all(int limit) {
    IndexList list = new IndexList(limit);
    IntStream.range(0, limit).forEach(list::add);
    return list;
  }

  /** Adds a number, and tells whether it is new. */
  public boolean add(int index) {
    if (isMember[index]) {
      return false;
    }
    isMember[index] = true;
    members[size++] = index;
    return true;
  }

  public void addAll(int[] indices) {
    for (int index : indices) {
      add(index);
    }
  }

  public boolean contains(int index) {
    return isMember[index];
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return members[position];
  }

  public void clear() {
    for (int position = 0; position < size; position++) {
      isMember[members[position]] = false;
    }
    size = 0;
  }
}
