package org.bernfem.api.parallel;

import java.util.List;

/**
 * The processes of a run, as a service. All methods but the first two are collective: every rank
 * calls them in the same order, from the thread that set the run up.
 */
public interface Ranks {
  /** A run in one process. */
  Ranks ALONE = new Alone();

  int rank();

  int count();

  /**
   * Replaces each number by the greatest over all ranks; a NaN wins. It allocates next to nothing.
   */
  void max(double[] values);

  /** Replaces each number by the sum over all ranks, which is the same on all of them. */
  void sum(double[] values);

  /** Sends a message to each rank, and returns the one from each rank. Messages may be empty. */
  List<byte[]> allToAll(List<byte[]> messages);

  /** Prepares an exchange that is repeated many times, with a few other ranks. */
  Exchange exchange(List<Peer> peers);

  /** How many numbers go to another rank, and come from it. */
  record Peer(int rank, int sendCount, int receiveCount) {}

  /**
   * Messages that travel while other work goes on. Those of the peers lie one after another.
   * Several exchanges may be under way at once, but each must finish before it starts again.
   * Neither method keeps its array.
   */
  interface Exchange {
    void start(double[] outgoing);

    /** Waits for the messages. */
    void finish(double[] incoming);
  }
}
