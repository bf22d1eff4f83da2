package org.bernfem.dg.internal.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.gradient.CellDefect;
import org.bernfem.dg.internal.gradient.DiffusionTerm;
import org.bernfem.dg.internal.gradient.ProductTerm;
import org.bernfem.dg.internal.term.FluxTerm;
import org.bernfem.dg.internal.term.HoopTerm;
import org.bernfem.dg.internal.term.SourceTerm;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.dg.internal.term.TwoPointTerm;
import org.bernfem.dg.internal.water.WaterTerms;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.FaceStates;

/** Lists the terms that a law's abilities call for. A new kind of term is entered here. */
public final class LawTerms {
  private LawTerms() {}

  /** Whether a term lets cells fall dry, where positivity does not hold the velocity in check. */
  public static boolean fallsDry(ConservationLaw law) {
    return law.ability(HasFreeSurface.class).isPresent();
  }

  /** Whether a law has a term that steps for each level of cells cannot take. */
  public static boolean needsOneStep(ConservationLaw law) {
    return Stream.of(HasDiffusion.class, HasProduct.class, HasStiffSource.class)
        .anyMatch(term -> law.ability(term).isPresent());
  }

  /** Takes the numbers that the cells share, if the law has diffusion. */
  static Terms of(CellProgram cells, FaceStates faces, Fluxes fluxes, Optional<CellValues> shared) {
    ConservationLaw law = cells.space().law();
    FluxTerm flux = new FluxTerm(law, fluxes.onFaces());
    List<Term> terms =
        new ArrayList<>(
            law.ability(HasFreeSurface.class)
                .map(surface -> WaterTerms.of(surface, cells, flux))
                .orElse(
                    List.of(
                        fluxes
                            .inside()
                            .<Term>map(own -> new TwoPointTerm(cells, own, flux))
                            .orElse(flux))));
    Region sources = cells.scratch(cells.width());
    law.ability(HasSource.class)
        .ifPresent(source -> terms.add(new SourceTerm(cells, source, sources)));
    State any = cells.space().services().symbolicState();
    List<Vec> gradients = Gradients.symbolic(cells.width(), cells.reference().dimension());
    Optional<HasDiffusion> diffusion = law.ability(HasDiffusion.class);
    Optional<HasProduct> product = law.ability(HasProduct.class);
    diffusion.ifPresent(
        own -> terms.add(new DiffusionTerm(cells, faces, own, shared.orElseThrow())));
    product.ifPresent(own -> terms.add(new ProductTerm(cells, own)));
    law.ability(HasAxis.class).ifPresent(axis -> terms.add(new HoopTerm(cells, axis)));
    Stream.of(
            diffusion.flatMap(own -> own.diffusiveSource(any, gradients)),
            product.map(own -> own.product(any, gradients)))
        .flatMap(Optional::stream)
        .reduce(Vec::plus)
        .ifPresent(rows -> terms.add(new CellDefect(cells, rows)));
    return new Terms(terms, sources);
  }
}
