package org.bernfem.core.internal.words;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bernfem.api.Warnings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each doubt once, and keeps it. */
public final class RunWarnings implements Warnings {
  /** Its name in a checkpoint. */
  public static final String NAME = "warnings";

  private static final Logger LOG = LoggerFactory.getLogger(RunWarnings.class);

  private final Set<String> doubts = new LinkedHashSet<>();

  @Override
  public synchronized void add(String doubt) {
    if (doubts.add(doubt)) {
      LOG.warn("{}", doubt);
    }
  }

  /** Takes those of the run before a checkpoint, which have been logged then. */
  public synchronized void restore(DataInput state) throws IOException {
    for (int left = state.readInt(); left > 0; left--) {
      byte[] text = new byte[state.readInt()];
      state.readFully(text);
      doubts.add(new String(text, StandardCharsets.UTF_8));
    }
  }

  public synchronized void save(DataOutput state) throws IOException {
    state.writeInt(doubts.size());
    for (String doubt : doubts) {
      byte[] text = doubt.getBytes(StandardCharsets.UTF_8);
      state.writeInt(text.length);
      state.write(text);
    }
  }

  public synchronized List<String> all() {
    return List.copyOf(doubts);
  }
}
