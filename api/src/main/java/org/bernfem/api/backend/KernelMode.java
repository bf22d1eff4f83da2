package org.bernfem.api.backend;

import org.bernfem.api.Unpromised;

/** Which of a kernel's two forms runs. Both give the same bits. */
@Unpromised
public enum KernelMode {
  /** The vector form, with the scalar twin standing in until the JVM has compiled it. */
  AUTO,
  /** The vector form from the first call, however slow it is until then. */
  VECTOR,
  /** The scalar twin alone. */
  SCALAR
}
