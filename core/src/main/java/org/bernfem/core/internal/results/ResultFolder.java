package org.bernfem.core.internal.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.core.internal.casefile.TextFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An output folder that one run has to itself. A hidden file is its lock, and lists what the run
 * wrote, so that a later run that replaces the results removes those files and no others.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String SUMMARY = "summary.json";

  private static final Logger LOG = LoggerFactory.getLogger(ResultFolder.class);
  private static final String LEDGER = ".bernfem-run";
  private static final String CASE = "case.toml";
  private static final String CASE_HEADING =
      "# Written by BernFEM: the case of this run, with every default filled in.";

  private final Path path;
  private final FileChannel ledger;
  private final Set<String> earlierResults;
  private final Set<String> foreign;
  private boolean hasBegun;

  private ResultFolder(Path path, FileChannel ledger) throws IOException {
    this.path = path;
    this.ledger = ledger;
    byte[] listed = Channels.newInputStream(ledger).readAllBytes();
    earlierResults = Set.copyOf(new String(listed, StandardCharsets.UTF_8).lines().toList());
    foreign =
        stampedFiles().stream()
            .filter(entry -> !earlierResults.contains(entry))
            .map(ResultFolder::nameIn)
            .collect(Collectors.toSet());
  }

  /** Refuses a folder whose contents a run would destroy. */
  public static void checkFree(Path path, boolean mayReplace) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + ": a file, where the output folder should be");
    }
    Path caseFile = path.resolve(CASE);
    if (Files.exists(caseFile) && !TextFiles.read(caseFile).startsWith(CASE_HEADING)) {
      throw new InputException(
          caseFile
              + ": the run would replace this case with its own copy; choose another output folder");
    }
    if (!mayReplace && (Files.exists(caseFile) || Files.exists(path.resolve(SUMMARY)))) {
      throw new InputException(
          path + ": holds another run's results; choose another output folder, or add --overwrite");
    }
  }

  /** Creates and locks a folder. Earlier results stay until the run {@link #begin}s. */
  public static ResultFolder claim(Path path, boolean mayReplace) {
    checkFree(path, mayReplace);
    return lock(path)
        .orElseThrow(() -> new InputException(path + ": another run is writing to this folder"));
  }

  /** Claims the first of path, path-2, path-3 and so on that holds nothing. */
  public static ResultFolder claimNumbered(Path path) {
    for (int number = 1; ; number++) {
      Path candidate = number == 1 ? path : path.resolveSibling(path.getFileName() + "-" + number);
      Optional<ResultFolder> folder = isUnused(candidate) ? lock(candidate) : Optional.empty();
      if (folder.isPresent()) {
        return folder.get();
      }
    }
  }

  private static boolean isUnused(Path path) {
    try (Stream<Path> files = Files.list(path)) {
      return files.allMatch(file -> file.endsWith(LEDGER));
    } catch (IOException noFolder) {
      return !Files.exists(path);
    }
  }

  private static Optional<ResultFolder> lock(Path path) {
    try {
      Files.createDirectories(path);
      FileChannel ledger =
          FileChannel.open(
              path.resolve(LEDGER),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      if (tryLock(ledger)) {
        return Optional.of(new ResultFolder(path, ledger));
      }
      ledger.close();
      return Optional.empty();
    } catch (IOException failure) {
      throw new InputException(path + ": cannot be the output folder: " + failure, failure);
    }
  }

  private static boolean tryLock(FileChannel ledger) {
    try {
      return ledger.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    } catch (IOException unsupported) {
      // Some cluster file systems have no locks.
      LOG.warn("The output folder cannot be locked against other runs: {}", unsupported.toString());
      return true;
    }
  }

  public Path path() {
    return path;
  }

  /** Removes what the run before wrote and nobody has changed since, and writes the case. */
  public void begin(String resolvedCase) throws IOException {
    for (String entry : stampedFiles()) {
      if (earlierResults.contains(entry)) {
        Files.delete(path.resolve(nameIn(entry)));
      }
    }
    Files.deleteIfExists(path.resolve(SUMMARY));
    ledger.truncate(0);
    hasBegun = true;
    write(CASE, CASE_HEADING + "\n" + resolvedCase);
  }

  /** Writes a file so that a reader never sees a part of it. */
  public void write(String name, String text) throws IOException {
    Path draft = Files.writeString(path.resolve(name + ".part"), text);
    Files.move(draft, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Each file in the folder and its subfolders, as the time of its last change and its name. */
  private Set<String> stampedFiles() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files
          .flatMap(
              file ->
                  Optional.ofNullable(file.toFile().listFiles())
                      .map(Stream::of)
                      .orElse(Stream.of(file.toFile())))
          .filter(file -> file.isFile() && !file.getName().equals(LEDGER))
          .map(file -> file.lastModified() + " " + path.relativize(file.toPath()))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private static String nameIn(String entry) {
    return entry.substring(entry.indexOf(' ') + 1);
  }

  @Override
  public void close() {
    try (ledger) {
      if (hasBegun) {
        hasBegun = false;
        String entries =
            stampedFiles().stream()
                .filter(entry -> !foreign.contains(nameIn(entry)))
                .collect(Collectors.joining("\n"));
        ledger.write(ByteBuffer.wrap(entries.getBytes(StandardCharsets.UTF_8)), 0);
      }
    } catch (IOException failure) {
      LOG.warn("The list of this run's files could not be written: {}", failure.toString());
    }
  }
}
