package org.bernfem.core.internal.kernel;

/** Which of a kernel's two forms runs. Both give the same bits. */
public enum KernelMode {
  /** The vector form, with the scalar twin standing in until the JVM has compiled it. */
  AUTO,
  /** The vector form from the first call, however slow it is until then. */
  VECTOR,
  /** The scalar twin alone. */
  SCALAR
}
