package org.bernfem.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.cli.input.Examples;

/** Runs the quick experiments of a paper that is given as text. */
public final class WrittenExperiments {
  private WrittenExperiments() {}

  public static List<Finding.Verdict> verdictsOf(String text) {
    List<Finding> findings = new ArrayList<>();
    new Reproduction(Paper.parse(text), Examples.all())
        .run(Selection.quick(title -> true), 1, outcome -> findings.addAll(outcome.findings()));
    return findings.stream().map(Finding::verdict).toList();
  }
}
