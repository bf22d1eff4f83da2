package org.bernfem.limiters;

import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.plugin.Setting;

/** The keys of a limiter that an indicator drives. */
record IndicatorSettings(
    @Setting(help = "What tells where the limiter acts, and how strongly.", byDefault = "jumps")
        Indicator indicator,
    @Setting(
            help = "A cell's strength is at least this share of its face neighbours'.",
            byDefault = "0.4",
            atLeast = 0,
            atMost = 1)
        double spread) {}
