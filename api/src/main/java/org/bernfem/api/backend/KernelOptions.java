package org.bernfem.api.backend;

import java.nio.file.Path;
import java.util.Optional;
import org.bernfem.api.Unpromised;

/**
 * How kernels are made.
 *
 * @param dumpFolder where the generated source is written, if anywhere
 */
@Unpromised
public record KernelOptions(KernelMode mode, Optional<Path> dumpFolder) {}
