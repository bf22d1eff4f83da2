package org.bernfem.core.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bernfem.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TomlTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"", " ", "a.b", "3", "entrée 😀", "\"'", "\\", "a\tb\nc\r", "\0\177", "#=[]"})
  void anyKeyAndTextReadBack(String text) {
    Table root = new Table(Origin.NOWHERE);
    root.section(text).put(text, new Node.Text(Origin.NOWHERE, text));
    Table read = CaseFile.parse(TomlText.document(root)).root();
    assertThat(((Node.Text) read.section(text).get(text).orElseThrow()).value()).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.0",
        "4.9E-324",
        "1.7976931348623157E308",
        "-9223372036854775808",
        "[[1, 2.0], [], [\"x\", true, {a = [{}], \"b c\" = 1}]]"
      })
  void valuesAreWrittenAsTheyWereRead(String value) {
    String document = "key = " + value + "\n";
    assertThat(TomlText.document(CaseFile.parse(document).root())).isEqualTo(document);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "-inf", "nan", "[1, nan]", "1979-05-27"})
  void whatNoSettingTakesIsRefused(String value) {
    assertThatThrownBy(() -> CaseFile.parse("key = " + value))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("case:1:", "a finite number");
  }

  @Test
  void aWindowsPathThatIsValidTomlIsExplained() {
    CaseFile file = CaseFile.parse("file = \"meshes\\tube.msh\"");
    assertThatThrownBy(() -> file.path((Node.Text) file.root().get("file").orElseThrow()))
        .hasMessageContainingAll("meshes\\tube.msh", "single quotes");
  }

  @Test
  void aBackslashBeforeUIsAMistakeAndNoCrash() {
    String path = "\"C:\\" + "users\"";
    assertThatThrownBy(() -> CaseFile.parse("file = " + path))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("single quotes");
    assertThatThrownBy(() -> CaseFile.parse("").set("file=" + path))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("single quotes");
    assertThatThrownBy(() -> CaseFile.parse("").set(path + "=1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("dotted key");
  }
}
