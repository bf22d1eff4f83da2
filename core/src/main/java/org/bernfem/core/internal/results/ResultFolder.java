package org.bernfem.core.internal.results;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.core.internal.casefile.TextFiles;
import org.bernfem.core.internal.checkpoint.DurableFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An output folder that one run has to itself. A hidden file is its lock, and lists what the run
 * wrote, so that a later run that replaces the results removes those files and no others.
 */
public final class ResultFolder implements OutputFolder, AutoCloseable {
  public static final String SUMMARY = "summary.json";

  /** The file by which ranks that have lost touch choose the one that reports. */
  public static final String ABORT_MARK = ".bernfem-aborted";

  private static final Logger LOG = LoggerFactory.getLogger(ResultFolder.class);
  private static final String LEDGER = ".bernfem-run";

  /** Stands beside a summary while the last results are still being written. */
  private static final String UNFINISHED_MARK = ".bernfem-unfinished";

  static final String CASE = "case.toml";
  static final String CASE_HEADING =
      "# Written by BernFEM: the case of this run, with every default filled in.";

  /** A line with a # outside quotes. */
  private static final Pattern COMMENT =
      Pattern.compile("^(?:[^\"'#]++|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+')*+#");

  private final Path path;
  private final FileChannel ledger;
  private final Set<String> earlierResults;

  /**
   * If so, a file that is not among the earlier results is the user's. A killed run's list is not.
   */
  private final boolean isLedgerWhole;

  /** The files and subfolders that are this run's. */
  private final Set<String> ownNames = ConcurrentHashMap.newKeySet();

  private boolean hasBegun;

  private ResultFolder(Path path, FileChannel ledger) throws IOException {
    this.path = path;
    this.ledger = ledger;
    byte[] listed = Channels.newInputStream(ledger).readAllBytes();
    earlierResults = Set.copyOf(new String(listed, StandardCharsets.UTF_8).lines().toList());
    isLedgerWhole =
        !Files.exists(path.resolve(CASE))
            || (!earlierResults.isEmpty()
                && Files.exists(path.resolve(SUMMARY))
                && !Files.exists(path.resolve(UNFINISHED_MARK)));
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

  /** The case of the run in a folder. */
  public static Path caseIn(Path path) {
    Path caseFile = path.resolve(CASE);
    if (!Files.isRegularFile(caseFile) || !TextFiles.read(caseFile).startsWith(CASE_HEADING)) {
      String foreign =
          "not the output folder of a run that has begun, which holds a %s of its own writing";
      String cause = Files.exists(path) ? foreign.formatted(CASE) : "no such folder";
      throw new InputException(path + ": " + cause + "; start the case with 'run'");
    }
    return caseFile;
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
      FileChannel ledger = FileChannel.open(path.resolve(LEDGER), CREATE, READ, WRITE);
      if (tryLock(ledger)) {
        return Optional.of(new ResultFolder(path, ledger));
      }
      ledger.close();
      return Optional.empty();
    } catch (IOException failure) {
      // A folder that exists and may be written to fails for want of room, or of a sound disk.
      if (Files.isDirectory(path)
          && Files.isWritable(path)
          && !(failure instanceof AccessDeniedException)) {
        throw new ComputationException("cannot write to " + path + ": " + failure, failure);
      }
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

  @Override
  public Path path() {
    return path;
  }

  @Override
  public Path result(String name) {
    Path file = path.resolve(name);
    String listedName = Path.of(name).normalize().toString();
    if (ownNames.add(listedName)
        && isLedgerWhole
        && Files.isRegularFile(file)
        && earlierResults.stream().map(ResultFolder::nameIn).noneMatch(listedName::equals)) {
      moveAside(file);
    }
    return file;
  }

  private static void moveAside(Path file) {
    Path aside = freeName(file);
    try {
      Files.move(file, aside);
    } catch (IOException failure) {
      throw new ComputationException("cannot move " + file + " aside: " + failure, failure);
    }
    LOG.warn("{} has the name of a result, so it is now {}", file, aside.getFileName());
  }

  private boolean isOwn(Path name) {
    return ownNames.contains(name.toString()) || ownNames.contains(name.getName(0).toString());
  }

  /** Whether the summary is that of a run that finished after so many steps. */
  public boolean hasFinishedAt(long steps) {
    try {
      JsonNode summary = new ObjectMapper().readTree(path.resolve(SUMMARY).toFile());
      return !Files.exists(path.resolve(UNFINISHED_MARK))
          && summary.path("status").asText().equals("finished")
          && summary.path("steps").asLong() == steps;
    } catch (IOException noSummary) {
      return false;
    }
  }

  public void markUnfinished() throws IOException {
    Files.write(path.resolve(UNFINISHED_MARK), new byte[0]);
  }

  public void markFinished() throws IOException {
    Files.delete(path.resolve(UNFINISHED_MARK));
  }

  /**
   * Stores a run's inputs.
   *
   * @param goesOn whether the earlier results are this run's; if not, those go that nobody has
   *     changed since
   */
  public void begin(RunInputs inputs, boolean goesOn) throws IOException {
    Files.deleteIfExists(path.resolve(SUMMARY));
    Files.deleteIfExists(path.resolve(ABORT_MARK));
    Files.deleteIfExists(path.resolve(UNFINISHED_MARK));
    keepComments();
    if (goesOn) {
      earlierResults.forEach(entry -> ownNames.add(nameIn(entry)));
    } else {
      for (String entry : stampedFiles()) {
        Path file = path.resolve(nameIn(entry));
        if (!earlierResults.contains(entry)) {
          continue;
        }
        if (inputs.isNeeded(path, file)) {
          ownNames.add(nameIn(entry));
        } else {
          Files.delete(file);
          deleteIfEmpty(file.resolveSibling(""));
        }
      }
    }
    hasBegun = true;
    inputs.writeTo(this);
  }

  /** The run writes its case anew, without the comments that a user has added to it. */
  private void keepComments() throws IOException {
    Path caseFile = path.resolve(CASE);
    if (Files.exists(caseFile)
        && TextFiles.read(caseFile).lines().skip(1).anyMatch(COMMENT.asPredicate())) {
      Path copy = freeName(caseFile);
      Files.copy(caseFile, copy);
      LOG.warn(
          "{} is written anew; the file with your comments is now {}",
          caseFile,
          copy.getFileName());
    }
  }

  private static Path freeName(Path file) {
    Path aside = file;
    while (Files.exists(aside)) {
      aside = aside.resolveSibling(aside.getFileName() + ".bak");
    }
    return aside;
  }

  private void deleteIfEmpty(Path subfolder) throws IOException {
    try {
      if (!Files.isSameFile(subfolder, path) && !Files.isSymbolicLink(subfolder)) {
        Files.delete(subfolder);
      }
    } catch (DirectoryNotEmptyException inUse) {
      LOG.debug("{} holds further files", subfolder);
    }
  }

  /** Writes a file so that a reader never sees a part of it. */
  public void write(String name, String text) throws IOException {
    DurableFiles.replace(result(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Lists the files that this run has written so far. */
  public void writeLedger() throws IOException {
    Set<String> entries = stampedFiles();
    entries.removeIf(entry -> !isOwn(Path.of(nameIn(entry))));
    ByteBuffer text = StandardCharsets.UTF_8.encode(String.join("\n", entries));
    ledger.write(text, 0);
    ledger.truncate(text.limit());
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
        writeLedger();
      }
    } catch (IOException failure) {
      LOG.warn("The list of this run's files could not be written: {}", failure.toString());
    }
  }
}
