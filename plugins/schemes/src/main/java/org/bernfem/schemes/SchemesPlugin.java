package org.bernfem.schemes;

import java.util.List;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.continuous.ContinuousPlugin;
import org.bernfem.dg.DgPlugin;
import org.bernfem.weak.WeakPlugin;

/** Registers the schemes of all three modules, for a program with a registry of its own. */
public final class SchemesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    List.of(new DgPlugin(), new WeakPlugin(), new ContinuousPlugin())
        .forEach(part -> part.register(registry));
  }
}
