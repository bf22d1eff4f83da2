package org.bernfem.equations.internal.water;

import org.bernfem.api.data.Geography;
import org.bernfem.api.plugin.Setting;

/** The default Coriolis parameter: 2 Ω sin(latitude) on a mesh that was projected. */
record EarthsRotation(Geography geography) implements Setting.Default {
  @Override
  public String value() {
    return geography.isKnown() ? "'2 * 7.292115e-5 * sin(latitude * pi / 180)'" : "0";
  }
}
