package org.bernfem.core.internal.checks;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Normals;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Doubts a result into which waves have come through a boundary that copies the state inside. Such
 * a boundary has no data for them, so they are whatever the scheme's errors make them.
 */
public final class IncomingWaveCheck implements Check {
  private static final int MOST_SAMPLES = 200;

  /** As a share of the greatest change of the first variable. */
  private static final double DOUBTFUL = 0.3;

  /** A smaller change, relative to the variable, is no wave. */
  private static final double LEAST_CHANGE = 1e-4;

  private final Mesh mesh;
  private final FluxJacobian jacobian;
  private final Ranks ranks;
  private final Warnings warnings;
  private final Supplier<List<Face>> copying;
  private List<Sample> samples = List.of();

  /** A boundary face. */
  public record Face(int cell, int face) {}

  /** A point with its first values. Only one on a face has a normal. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(int cell, double[] reference, double[] first, double[] normal) {}

  public IncomingWaveCheck(
      Mesh mesh,
      FluxJacobian jacobian,
      Supplier<List<Face>> copying,
      Ranks ranks,
      Warnings warnings) {
    this.mesh = mesh;
    this.jacobian = jacobian;
    this.copying = copying;
    this.ranks = ranks;
    this.warnings = warnings;
  }

  private static IntStream spread(int count, int most) {
    return IntStream.iterate(0, k -> k < count, k -> k + 1 + count / most);
  }

  @Override
  public void atStart(Stepper stepper) {
    Field field = stepper.field();
    List<Face> faces = copying.get();
    samples =
        Stream.concat(
                spread(faces.size(), MOST_SAMPLES).mapToObj(k -> onFace(field, faces.get(k))),
                spread(mesh.cellCount(), 10 * MOST_SAMPLES)
                    .mapToObj(
                        cell -> sample(field, cell, mesh.shape(cell).centre(), new double[0])))
            .toList();
    if (mesh instanceof AdaptiveMesh) {
      samples = ofAllRanks();
    }
  }

  private Sample onFace(Field field, Face face) {
    Shape shape = mesh.shape(face.cell());
    double[] point = shape.facePoint(face.face(), shape.faceShape(face.face()).centre());
    double[] normal = Normals.at(mesh, face.cell(), face.face(), point);
    return sample(
        field,
        face.cell(),
        point,
        Arrays.stream(normal).map(own -> own / Vectors.norm(normal)).toArray());
  }

  private static Sample sample(Field field, int cell, double[] reference, double[] normal) {
    return new Sample(cell, reference, field.valuesAt(cell, reference), normal);
  }

  /** With positions for references, since the cells will change, and their ranks. */
  private List<Sample> ofAllRanks() {
    ByteArrayDataOutput message = ByteStreams.newDataOutput();
    for (Sample sample : samples) {
      for (double[] numbers :
          List.of(
              mesh.map(sample.cell()).position(sample.reference()),
              sample.first(),
              sample.normal())) {
        message.writeInt(numbers.length);
        Arrays.stream(numbers).forEach(message::writeDouble);
      }
    }
    List<Sample> all = new ArrayList<>();
    for (byte[] received :
        ranks.allToAll(Collections.nCopies(ranks.count(), message.toByteArray()))) {
      ByteBuffer bytes = ByteBuffer.wrap(received);
      Supplier<double[]> numbers =
          () -> DoubleStream.generate(bytes::getDouble).limit(bytes.getInt()).toArray();
      while (bytes.hasRemaining()) {
        all.add(new Sample(Mesh.NO_CELL, numbers.get(), numbers.get(), numbers.get()));
      }
    }
    return all;
  }

  private Optional<Sample> located(Sample sample) {
    return sample.cell() != Mesh.NO_CELL
        ? Optional.of(sample)
        : mesh.locate(sample.reference())
            .map(
                there ->
                    new Sample(there.cell(), there.reference(), sample.first(), sample.normal()));
  }

  @Override
  public void atEnd(Stepper stepper) {
    Field field = stepper.field();
    List<Sample> own = samples.stream().flatMap(sample -> located(sample).stream()).toList();
    double[] change = {
      own.stream()
          .filter(sample -> sample.normal().length == 0)
          .mapToDouble(
              sample ->
                  Math.abs(
                      field.valuesAt(sample.cell(), sample.reference())[0] - sample.first()[0]))
          .max()
          .orElse(0)
    };
    ranks.max(change);
    double size = Math.max(stepper.survey().max(0), -stepper.survey().min(0));
    double least = Math.max(DOUBTFUL * change[0], LEAST_CHANGE * size);
    String place =
        own.stream()
            .filter(
                sample ->
                    sample.normal().length > 0 && incoming(field, stepper.time(), sample) > least)
            .map(sample -> Words.point(mesh.map(sample.cell()).position(sample.reference())))
            .findFirst()
            .orElse("");
    Messages.firstGiven(ranks, place)
        .ifPresent(
            where ->
                warnings.add(
                    "Waves have entered through the outflow boundary at %s, which has no data for them, so the result may be arbitrary; give the state outside, as with 'state', 'far-field' or 'radiation'"
                        .formatted(where)));
  }

  /** The part of the first variable's change that belongs to waves which enter. */
  private double incoming(Field field, double time, Sample sample) {
    RealVector before = MatrixUtils.createRealVector(sample.first());
    RealVector after =
        MatrixUtils.createRealVector(field.valuesAt(sample.cell(), sample.reference()));
    // At the mean of the two states, a shock that has left is nearly a single wave.
    RealMatrix projection =
        jacobian
            .at(
                before.combine(0.5, 0.5, after).toArray(),
                Place.numbers(
                    mesh.map(sample.cell()).position(sample.reference()),
                    time,
                    mesh.material(sample.cell())),
                sample.normal())
            .incoming();
    return Math.abs(projection.operate(after.subtract(before)).getEntry(0));
  }
}
