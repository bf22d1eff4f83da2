import org.bernfem.api.mesh.*;

class Coast implements MeshSource {
  public String name() {
    return "coast";
  }

  // The block.
}
