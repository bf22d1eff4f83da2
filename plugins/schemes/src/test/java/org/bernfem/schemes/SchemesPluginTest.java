package org.bernfem.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.plugin.Registry;
import org.junit.jupiter.api.Test;

class SchemesPluginTest {
  private static final class Ignored implements Registry.Entry {
    @Override
    public void asDefault() {}

    @Override
    public void asDefaultFor(Class<?> ability) {}

    @Override
    public Registry.Entry orFor(Class<?> ability, Class<?> implementation, String summary) {
      return this;
    }

    @Override
    public void forFiles(String extension) {}
  }

  @Test
  void aProgramsOwnRegistryGetsEverySchemeOfTheFirstReleaseOnce() {
    List<String> names = new ArrayList<>();
    new SchemesPlugin()
        .register(
            (name, implementation, summary) -> {
              names.add(name);
              return new Ignored();
            });
    assertThat(names)
        .containsOnlyOnce(
            "dg",
            "cg",
            "cg-edges",
            "cg-weno",
            "cg-fct",
            "dg-entropy",
            "enriched",
            "enriched-dg",
            "hcurl",
            "hdiv",
            "hp",
            "characteristics",
            "residual-distribution");
  }
}
