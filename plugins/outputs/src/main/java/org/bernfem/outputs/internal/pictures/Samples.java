package org.bernfem.outputs.internal.pictures;

import java.util.Optional;
import org.bernfem.outputs.internal.drawing.Figure;

/**
 * A field as a picture has it.
 *
 * @param up absent for a curve
 * @param values by pixel in rows from the top; of a curve, each column's least and greatest
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
public record Samples(
    Figure.Axis across, Optional<Figure.Axis> up, String remark, double[] values) {}
