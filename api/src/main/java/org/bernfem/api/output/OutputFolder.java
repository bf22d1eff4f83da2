package org.bernfem.api.output;

import java.nio.file.Path;

/** The existing folder into which a run writes, as a service. It may hold a user's files too. */
public interface OutputFolder {
  /** The folder itself. A file that is written by this path counts as the user's, and stays. */
  Path path();

  /**
   * The path of a result that is about to be written: a file, or a subfolder with the files in it.
   * A later run that replaces the results removes what rank 0 has named here. A user's file of that
   * name is first moved aside.
   *
   * @param name relative to the folder
   */
  default Path result(String name) {
    return path().resolve(name);
  }
}
