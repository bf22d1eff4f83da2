package org.bernfem.core.internal.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.bernfem.api.InputException;

/**
 * The file that makes a folder of parts a checkpoint. docs/clusters.md gives its layout.
 *
 * @param identity the facts that give the coefficients their meaning, in words
 * @param refinement which cells are split, if the mesh adapts. Only then is the format 2
 */
@SuppressWarnings("ArrayRecordComponent") // Manifests are never compared.
record Manifest(
    Map<String, String> identity,
    List<CellFile> parts,
    SavedStates memory,
    Optional<byte[]> refinement) {
  static final String NAME = "manifest";

  private static final String MAGIC = "BernFEM checkpoint";
  private static final int FIXED_MESH = 1;
  private static final int ADAPTED_MESH = 2;

  void write(Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(MAGIC);
    out.writeInt(refinement.isPresent() ? ADAPTED_MESH : FIXED_MESH);
    out.writeInt(identity.size());
    for (Map.Entry<String, String> fact : identity.entrySet()) {
      out.writeUTF(fact.getKey());
      out.writeUTF(fact.getValue());
    }
    out.writeInt(parts.size());
    for (CellFile part : parts) {
      out.writeLong(part.firstCell());
      out.writeInt(part.cellCount());
      out.writeInt(part.checksum());
    }
    memory.write(out);
    if (refinement.isPresent()) {
      out.writeInt(refinement.get().length);
      out.write(refinement.get());
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    DurableFiles.replace(folder.resolve(NAME), bytes::writeTo);
  }

  /** Damage is an IOException. A whole file of another format is an InputException. */
  static Manifest read(Path folder) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(NAME));
    int length = bytes.length - Integer.BYTES;
    if (length <= 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
      throw new IOException(NAME + " does not match its checksum");
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (!in.readUTF().equals(MAGIC)) {
      throw new IOException(NAME + " is that of no checkpoint");
    }
    int format = in.readInt();
    if (format != FIXED_MESH && format != ADAPTED_MESH) {
      throw new InputException(
          "%s: has format %s, and this BernFEM reads formats up to %s; use the version that wrote it"
              .formatted(folder, format, ADAPTED_MESH));
    }
    Map<String, String> identity = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      identity.put(in.readUTF(), in.readUTF());
    }
    List<CellFile> parts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      parts.add(new CellFile(in.readLong(), in.readInt(), in.readInt()));
    }
    return new Manifest(
        identity,
        parts,
        SavedStates.read(in),
        format == ADAPTED_MESH ? Optional.of(in.readNBytes(in.readInt())) : Optional.empty());
  }

  /** Refuses a case under which the coefficients would mean something else. */
  void require(Map<String, String> wanted, Path folder) {
    identity.forEach(
        (fact, saved) -> {
          String now = wanted.getOrDefault(fact, saved);
          if (!now.equals(saved)) {
            throw new InputException(
                "%s: the %s cannot change when a run is resumed; the checkpoint has %s, and the case %s; undo the change, or start a new run"
                    .formatted(folder, fact, saved, now));
          }
        });
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
