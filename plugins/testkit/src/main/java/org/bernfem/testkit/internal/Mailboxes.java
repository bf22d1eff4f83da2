package org.bernfem.testkit.internal;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** The messages on their way between {@link ThreadRanks}. */
final class Mailboxes {
  /** Messages on one route arrive in the order in which they were sent. */
  record Route(int sender, int receiver, int tag) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
  private record Message(String call, byte[] content) {}

  /** A rank waits for one that has ended. */
  static final class Abandoned extends AssertionError {
    Abandoned(String message) {
      super(message);
    }
  }

  private final Map<Route, Queue<Message>> queues = new HashMap<>();
  private final boolean[] gone;

  Mailboxes(int count) {
    gone = new boolean[count];
  }

  synchronized void leave(int rank) {
    gone[rank] = true;
    notifyAll();
  }

  synchronized void send(Route route, String call, byte[] content) {
    queue(route).add(new Message(call, content));
    notifyAll();
  }

  synchronized byte[] receive(Route route, String call) {
    String waiting = "rank " + route.receiver() + " is in " + call + ", but rank " + route.sender();
    while (queue(route).isEmpty()) {
      if (gone[route.sender()]) {
        throw new Abandoned(waiting + " has ended");
      }
      try {
        wait();
      } catch (InterruptedException interruption) {
        Thread.currentThread().interrupt();
        throw new Abandoned(waiting + " did not answer");
      }
    }
    Message message = queue(route).remove();
    if (!message.call().equals(call)) {
      throw new AssertionError(waiting + " called " + message.call());
    }
    return message.content();
  }

  private Queue<Message> queue(Route route) {
    return queues.computeIfAbsent(route, key -> new ArrayDeque<>());
  }
}
