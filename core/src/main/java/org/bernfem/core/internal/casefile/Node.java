package org.bernfem.core.internal.casefile;

import java.util.List;
import org.bernfem.api.InputException;

/** A value in a case file. */
public sealed interface Node
    permits Node.Text, Node.Whole, Node.Decimal, Node.Flag, Node.Items, Table {
  Origin origin();

  /** The error for a value of the wrong type. */
  default InputException isNot(String expected) {
    String found = this instanceof Table ? "a table" : TomlText.of(this);
    return origin().mistake("expected " + expected + ", but found " + found);
  }

  /** A string, or a bare word on the command line. */
  record Text(Origin origin, String value) implements Node {}

  /** An integer. */
  record Whole(Origin origin, long value) implements Node {}

  /** A floating-point number. */
  record Decimal(Origin origin, double value) implements Node {}

  /** True or false. */
  record Flag(Origin origin, boolean value) implements Node {}

  /** An array. */
  record Items(Origin origin, List<Node> values) implements Node {}
}
