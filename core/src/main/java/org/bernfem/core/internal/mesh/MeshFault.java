package org.bernfem.core.internal.mesh;

/** What is wrong with a mesh. {@link MeshAssembly} adds the source's name. */
final class MeshFault extends RuntimeException {
  MeshFault(String message) {
    super(message);
  }
}
