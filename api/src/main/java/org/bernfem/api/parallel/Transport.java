package org.bernfem.api.parallel;

import java.util.Optional;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * Joins the processes that a launcher such as {@code mpirun} started. No case names it: each one is
 * asked before the case is read, so its constructor has no parameters.
 */
@ExtensionPoint("transport")
public interface Transport {
  /**
   * Meets the other processes, once in a process's life and on the thread that will run the case.
   *
   * @return nothing unless a launcher that this transport knows started several processes
   * @throws org.bernfem.api.InputException if one did, but what it needs is not installed
   */
  Optional<Connection> connect();

  /** This process's link to the others. */
  interface Connection extends AutoCloseable {
    Ranks ranks();

    /**
     * This rank's share of the cores that it may use, which a launcher may have set aside for it.
     */
    int cores();

    /** Ends all ranks at once, with an exit status. Any thread may call it. It does not return. */
    void abort(int status);

    /** Leaves in good order. It is collective. */
    @Override
    void close();
  }
}
