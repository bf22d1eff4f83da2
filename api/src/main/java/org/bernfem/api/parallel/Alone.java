package org.bernfem.api.parallel;

import java.util.List;

/** One rank, with nobody to talk to. */
final class Alone implements Ranks, Ranks.Exchange {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public void max(double[] values) {}

  @Override
  public void sum(double[] values) {}

  @Override
  public List<byte[]> allToAll(List<byte[]> messages) {
    return messages;
  }

  @Override
  public Exchange exchange(List<Peer> peers) {
    if (!peers.isEmpty()) {
      throw new IllegalArgumentException("a single rank has no peers");
    }
    return this;
  }

  @Override
  public void start(double[] outgoing) {}

  @Override
  public void finish(double[] incoming) {}
}
