package org.bernfem.api.output;

import java.nio.file.Path;

/** The existing folder into which a run writes, as a service. */
public record OutputFolder(Path path) {}
