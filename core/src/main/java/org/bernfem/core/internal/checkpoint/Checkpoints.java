package org.bernfem.core.internal.checkpoint;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.adaptive.AdaptedMesh;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.parallel.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The checkpoints of an output folder. Each is written as a draft, into which every rank puts its
 * part, and counts once it is renamed.
 */
public final class Checkpoints {
  /** A checkpoint that has passed its checks, with the coefficients of this rank's cells. */
  public record Loaded(IntFunction<double[][]> coefficients, SavedStates memory) {
    /** Each cell's rows of coefficients from {@code start} up to, but without, {@code end}. */
    public IntFunction<double[][]> rows(int start, int end) {
      return cell -> Arrays.copyOfRange(coefficients.apply(cell), start, end);
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);
  private static final String PREFIX = "step-";
  private static final String DRAFT = "draft";
  private static final int KEPT = 2;

  private final Path folder;
  private final Lockstep ranks;

  public Checkpoints(Path outputFolder, Lockstep ranks) {
    folder = outputFolder.resolve("checkpoints");
    this.ranks = ranks;
  }

  /**
   * Adds a checkpoint, and then drops the oldest. It is collective.
   *
   * @param memory the first rank's is kept
   */
  public void write(
      long steps, Map<String, String> identity, Mesh mesh, Field field, SavedStates memory) {
    Path draft = folder.resolve(DRAFT);
    Path target = folder.resolve(String.format(Locale.ROOT, "%s%09d", PREFIX, steps));
    try {
      ranks.run(
          () -> {
            try {
              Files.createDirectories(draft);
              byte[] own =
                  mesh.cellCount() == 0 ? new byte[0] : CellFile.write(draft, mesh, field).packed();
              List<CellFile> parts = gathered(own);
              if (ranks.rank() == 0) {
                new Manifest(
                        identity,
                        parts,
                        memory,
                        mesh instanceof AdaptedMesh adapted
                            ? Optional.of(adapted.refinement())
                            : Optional.empty())
                    .write(draft);
                DurableFiles.rename(draft, target);
                for (Path old : newestFirst().stream().skip(KEPT).toList()) {
                  discard(old);
                }
              }
            } catch (IOException failure) {
              throw new ComputationException(
                  "cannot write the checkpoint %s: %s; the earlier ones are kept, and 'resume' goes on from them"
                      .formatted(target, failure),
                  failure);
            }
          });
    } catch (ComputationException failure) {
      freeSpace(draft, failure);
      throw failure;
    }
  }

  /** Removes drafts, and the checkpoints after a step. It is for the first rank. */
  public void discardAfter(long steps) throws IOException {
    delete(folder.resolve(DRAFT));
    for (Path checkpoint : newestFirst()) {
      if (stepsOf(checkpoint) > steps) {
        discard(checkpoint);
      }
    }
  }

  /**
   * The newest whole checkpoint, if the run has written any. A mesh that adapts takes its cells. It
   * is collective.
   *
   * @throws InputException if all are damaged, or the identity is not theirs
   */
  public Optional<Loaded> loadNewest(Map<String, String> identity, Mesh mesh) {
    List<String> damages = new ArrayList<>();
    for (String name : Messages.fromFirst(ranks, listing()).lines().toList()) {
      Path checkpoint = folder.resolve(name);
      Optional<Loaded> loaded = Optional.empty();
      String ownDamage = "";
      try {
        loaded = Optional.of(load(checkpoint, identity, mesh));
      } catch (NoSuchFileException missing) {
        ownDamage = missing.getFile() + " is missing";
      } catch (IOException failure) {
        ownDamage = String.valueOf(failure.getMessage());
      }
      Optional<String> damage = Messages.firstGiven(ranks, ownDamage);
      if (damage.isEmpty()) {
        damages.forEach(later -> LOG.warn("{}; going on from {}", later, name));
        return loaded;
      }
      damages.add("the checkpoint " + checkpoint + " is damaged: " + damage.get());
    }
    if (damages.isEmpty()) {
      return Optional.empty();
    }
    throw new InputException(
        String.join("\n", damages)
            + "\nno whole checkpoint is left; to resume from the start, remove "
            + folder);
  }

  private static Loaded load(Path checkpoint, Map<String, String> identity, Mesh mesh)
      throws IOException {
    Manifest manifest = Manifest.read(checkpoint);
    manifest.require(identity, checkpoint);
    if (mesh instanceof AdaptedMesh own) {
      own.restore(manifest.refinement().orElse(new byte[0]));
    } else if (manifest.refinement().isPresent()) {
      throw new InputException(
          checkpoint
              + ": its mesh has adapted, so adapt.levels must stay above 0; or start a new run from this one");
    }
    double[][][] cells = new double[mesh.cellCount()][][];
    for (CellFile part : manifest.parts()) {
      part.read(checkpoint, cells.length == 0 ? 0 : mesh.globalIndex(0), cells);
    }
    return new Loaded(cell -> cells[cell], manifest.memory());
  }

  /** All ranks' parts, on the first. */
  private List<CellFile> gathered(byte[] own) {
    List<byte[]> messages = new ArrayList<>(Collections.nCopies(ranks.count(), new byte[0]));
    messages.set(0, own);
    return ranks.allToAll(messages).stream()
        .map(ByteBuffer::wrap)
        .filter(ByteBuffer::hasRemaining)
        .map(bytes -> new CellFile(bytes.getLong(), bytes.getInt(), bytes.getInt()))
        .toList();
  }

  private void freeSpace(Path draft, ComputationException failure) {
    if (ranks.rank() == 0) {
      try {
        delete(draft);
      } catch (IOException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
    }
  }

  private String listing() {
    try {
      return String.join("\n", newestFirst().stream().map(Checkpoints::nameOf).toList());
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot be read: " + failure, failure);
    }
  }

  private List<Path> newestFirst() throws IOException {
    return entries(folder).stream()
        .filter(entry -> nameOf(entry).matches(PREFIX + "\\d{9,18}"))
        .sorted(Comparator.comparingLong(Checkpoints::stepsOf).reversed())
        .toList();
  }

  /** Renamed first, it never looks damaged to the run after a kill. */
  private void discard(Path checkpoint) throws IOException {
    Path draft = folder.resolve(DRAFT);
    DurableFiles.rename(checkpoint, draft);
    delete(draft);
  }

  private static void delete(Path draft) throws IOException {
    for (Path file : entries(draft)) {
      Files.delete(file);
    }
    Files.deleteIfExists(draft);
  }

  private static List<Path> entries(Path folder) throws IOException {
    return Files.isDirectory(folder) ? MoreFiles.listFiles(folder) : List.of();
  }

  private static long stepsOf(Path checkpoint) {
    return Long.parseLong(nameOf(checkpoint).substring(PREFIX.length()));
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
