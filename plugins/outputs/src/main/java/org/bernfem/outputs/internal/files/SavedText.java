package org.bernfem.outputs.internal.files;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** A text in an observer's saved state. {@link DataOutput#writeUTF} stops at 64 kB. */
public final class SavedText {
  private SavedText() {}

  public static void write(String text, DataOutput state) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    state.writeInt(bytes.length);
    state.write(bytes);
  }

  public static String read(DataInput state) throws IOException {
    byte[] bytes = new byte[state.readInt()];
    state.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
