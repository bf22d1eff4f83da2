package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Version 2 of Gmsh's format, in which each element carries one group's number. */
final class MshLayout2 implements MshLayout {
  private final MshInput input;
  private final MshContent content;
  private final Map<Integer, List<Integer>> singleGroups = new HashMap<>();

  MshLayout2(MshInput input, MshContent content) {
    this.input = input;
    this.content = content;
  }

  /** Gmsh writes them under Mesh.SaveTopology. */
  @Override
  public boolean readEntities(boolean partitioned) {
    return false;
  }

  @Override
  public void readNodes(boolean parametricSection) throws IOException {
    for (long left = input.countLine("the number of nodes"); left > 0; left--) {
      long node = tag("a node's number");
      content.readNode(node);
      if (parametricSection) {
        int dimension = input.integer("the dimension of a node's entity");
        input.integer("a node's entity");
        input.skipReals(dimension < 3 ? dimension : 0, "a node's parameter");
      }
      content.endNode(node);
    }
  }

  @Override
  public void readElements() throws IOException {
    long left = input.countLine("the number of elements");
    while (left > 0) {
      left -= input.isBinaryFile() ? readBinaryBlock() : readTextLine();
    }
  }

  private int readTextLine() throws IOException {
    long label = tag("an element's number");
    MshElementType type = content.readType();
    readElement(label, type, input.integer("an element's number of tags"));
    return 1;
  }

  private int readBinaryBlock() throws IOException {
    MshElementType type = content.readType();
    int count = input.integer("a block's number of elements");
    if (count < 0) {
      throw input.fault("a block has " + count + " elements");
    }
    int tagCount = input.integer("an element's number of tags");
    for (int k = 0; k < count; k++) {
      readElement(tag("an element's number"), type, tagCount);
    }
    return count;
  }

  private void readElement(long label, MshElementType type, int tagCount) throws IOException {
    int group = tagCount > 0 ? Math.abs(input.integer("an element's group")) : 0;
    for (int k = 1; k < tagCount; k++) {
      input.integer("an element's tag");
    }
    List<Integer> groups = group == 0 ? List.of() : singleGroups.computeIfAbsent(group, List::of);
    content.readElement(label, type, groups, this::tag);
  }

  @Override
  public void readPeriodic() throws IOException {
    input.setPacked(false);
    for (long left = input.size("the number of periodic links"); left > 0; left--) {
      int dimension = content.readLinkHeader();
      if (input.skipWord("Affine")) {
        input.skipReals(MshContent.AFFINE_ENTRIES, "an entry of the affine map");
      }
      content.readLink(dimension, input.size("a link's number of nodes"), input::wide);
    }
  }

  private long tag(String what) throws IOException {
    return input.isBinaryFile() ? input.integer(what) : input.wide(what);
  }
}
