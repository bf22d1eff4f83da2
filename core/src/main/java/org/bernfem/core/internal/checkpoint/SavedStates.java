package org.bernfem.core.internal.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.bernfem.api.InputException;

/** What the parts of a run remember besides the solution, by their names. */
public final class SavedStates {
  /** Writes one part's state. */
  public interface Saver {
    void save(DataOutput state) throws IOException;
  }

  /** Reads what a {@link Saver} wrote. */
  public interface Restorer {
    void restore(DataInput state) throws IOException;
  }

  private final Map<String, byte[]> states = new TreeMap<>();

  public void save(String name, Saver saver) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    saver.save(new DataOutputStream(bytes));
    states.put(name, bytes.toByteArray());
  }

  public boolean holds(String name) {
    return states.containsKey(name);
  }

  public void restore(Resumable part) {
    restore(part.name(), part::restore);
  }

  /** Does nothing for a part that has joined the run since. */
  public void restore(String name, Restorer restorer) {
    byte[] state = states.get(name);
    if (state != null) {
      try {
        restorer.restore(new DataInputStream(new ByteArrayInputStream(state)));
      } catch (IOException failure) {
        throw new InputException(
            "the " + name + " cannot go on from the checkpoint: " + failure, failure);
      }
    }
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(states.size());
    for (Map.Entry<String, byte[]> entry : states.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeInt(entry.getValue().length);
      out.write(entry.getValue());
    }
  }

  static SavedStates read(DataInputStream in) throws IOException {
    SavedStates memory = new SavedStates();
    for (int left = in.readInt(); left > 0; left--) {
      memory.states.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return memory;
  }
}
