package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.core.Catalogue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferencePagesTest {
  static Stream<String> kinds() {
    return Catalogue.load(List.of()).entries().stream().map(Catalogue.Entry::kind).distinct();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void isWhatTheSettingsDeclare(String kind) throws IOException {
    assertThat(Files.readString(Path.of("../docs/reference", kind + ".md")))
        .as("renew it with: bernfem list %s --markdown > docs/reference/%<s.md", kind)
        .isEqualToNormalizingNewlines(Invocation.of("list", kind, "--markdown").result());
  }
}
