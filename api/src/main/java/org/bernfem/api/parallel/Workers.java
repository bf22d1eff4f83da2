package org.bernfem.api.parallel;

/** The threads of a run. */
public interface Workers {
  int count();

  /**
   * Runs a task on disjoint ranges that cover the items, and waits for all of them. A task's
   * exception is thrown here. It allocates nothing.
   */
  void run(int items, Task task);

  /** Work on a range of items. Its results must not depend on how the items are divided. */
  interface Task {
    /**
     * Does the items from {@code start} up to, but without, {@code end}.
     *
     * @param worker below {@link Workers#count}; no two calls with the same number overlap in time
     */
    void run(int worker, int start, int end);
  }
}
