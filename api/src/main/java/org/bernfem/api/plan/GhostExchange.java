package org.bernfem.api.plan;

import java.util.function.Supplier;
import org.bernfem.api.Unpromised;
import org.bernfem.api.parallel.Ranks;

/**
 * The numbers of a field that other ranks have for ghosts, and those of this rank's ghosts. Its
 * methods are collective.
 */
@Unpromised
public final class GhostExchange {
  private final Ranks.Exchange messages;
  private final int[] sent;
  private final int[] received;
  private final double[] outgoing;
  private final double[] incoming;

  /** Takes the indices of the numbers in the messages. */
  public GhostExchange(Ranks.Exchange messages, int[] sent, int[] received) {
    this.messages = messages;
    this.sent = sent;
    this.received = received;
    outgoing = new double[sent.length];
    incoming = new double[received.length];
  }

  public Ranks.Exchange messages() {
    return messages;
  }

  public int[] sentIndices() {
    return sent.clone();
  }

  public int[] receivedIndices() {
    return received.clone();
  }

  /** Sends the owned cells' numbers, and returns at once. */
  public void start(double[] array) {
    for (int k = 0; k < outgoing.length; k++) {
      outgoing[k] = array[sent[k]];
    }
    messages.start(outgoing);
  }

  /** Waits for the ghosts' numbers, and stores them. */
  public void finish(double[] array) {
    messages.finish(incoming);
    for (int k = 0; k < incoming.length; k++) {
      array[received[k]] = incoming[k];
    }
  }

  /** Starts and finishes. */
  public void update(double[] array) {
    start(array);
    finish(array);
  }

  /** The plan that fetches a field's ghosts. */
  public Plan fetching(Supplier<FieldArray> field) {
    return Plan.of(new Pass.Send(this, field), new Pass.Receive(this, field));
  }
}
