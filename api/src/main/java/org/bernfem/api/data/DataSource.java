package org.bernfem.api.data;

import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * What {@code [data.NAME]} names. It reads its file when it is built, for the {@link Extent} that
 * it takes by constructor.
 */
@ExtensionPoint("data")
@Unpromised
public interface DataSource {
  /** The data as a formula of place and time. */
  Expr formula();
}
