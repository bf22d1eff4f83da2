package org.bernfem.core.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import org.bernfem.core.internal.casefile.CaseFile;
import org.junit.jupiter.api.Test;

class ResumptionTest {
  @Test
  void findsTheChangedDefinitionsBehindTheInitialData() {
    CaseFile caseFile =
        CaseFile.parse(
            """
            define = {height = 1, width = 2, inflow = 3, bump = "height * exp(-x^2 / width)"}
            initial.u = "1 + bump"
            """);
    caseFile.set("define.height=4");
    caseFile.set("define.inflow=5");
    assertThat(Resumption.changedDefinitionsOfInitialData(caseFile)).containsExactly("height");
  }
}
