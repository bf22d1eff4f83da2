package org.bernfem.core.internal.kernel;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How kernels are made.
 *
 * @param dumpFolder where the generated source is written, if anywhere
 */
public record KernelOptions(KernelMode mode, Optional<Path> dumpFolder) {}
