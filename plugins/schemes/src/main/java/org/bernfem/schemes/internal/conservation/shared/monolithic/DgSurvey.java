package org.bernfem.schemes.internal.conservation.shared.monolithic;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.VariableScales;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.DgPasses;
import org.bernfem.schemes.internal.conservation.shared.pairs.StepRates;
import org.bernfem.schemes.internal.conservation.shared.passes.BatchFrames;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.PassSurvey;

/** The pass that measures a state at the start of a step. */
final class DgSurvey {
  private final DgPasses passes;
  private final double radiusFactor;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Optional<VariableScales> scales;
  private final Runnable pass;
  private final PassSurvey survey;

  DgSurvey(DgPasses passes, double radiusFactor, Optional<VariableScales> scales) {
    this.passes = passes;
    this.radiusFactor = radiusFactor;
    this.scales = scales;
    fields = new FieldSurvey(passes.programs());
    survey = new PassSurvey(fields);
    rates = new Maxima(passes.programs(), StepRates.COUNT);
    List<StepRates> stepRates =
        passes.groups().stream()
            .map(group -> new StepRates(group.cells(), group.pairs(), rates))
            .toList();
    pass =
        passes.overAll(
            (frame, batch, kernels) -> {
              fields.measure(frame, batch);
              passes.gather(frame, batch);
              passes.preparePairs(frame, batch);
              stepRates.get(batch.group().index()).measure(frame);
              if (scales.isPresent()) {
                scales.get().measure(frame, batch);
              }
            });
  }

  Survey measure(double time, double[] state) {
    BatchFrames frames = passes.frames();
    passes.parameters().setTime(time);
    passes.setArrays(state, state, state);
    fields.reset(frames);
    rates.reset(frames);
    if (scales.isPresent()) {
      scales.get().reset(frames);
    }
    pass.run();
    fields.collect(frames);
    rates.collect(frames);
    if (scales.isPresent()) {
      scales.get().collect(frames, fields);
    }
    double radius = radiusFactor == 0 ? 0 : radiusFactor * Math.abs(rates.get(StepRates.SPECTRAL));
    survey.conclude(passes.space(), time, state, 1 / Math.abs(rates.get(StepRates.CONVEX)), radius);
    return survey;
  }
}
