package org.bernfem.outputs.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.bernfem.outputs.internal.drawing.Figure;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.pictures.Samples;

/** Packs a field's samples as the report's script reads them. */
final class SamplesJson {
  private SamplesJson() {}

  /**
   * Each value becomes a level between the range's ends, in one byte for colours and two for a
   * curve. Level 0 is a gap.
   */
  static String of(Samples samples) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(samples, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(Samples samples, JsonGenerator json) throws IOException {
    double[] values = samples.values();
    Optional<Figure.Axis> up = samples.up();
    Range range = Range.of(values).forScale();
    int bytes = up.isPresent() ? 1 : 2;
    byte[] levels = new byte[bytes * values.length];
    for (int k = 0; k < values.length; k++) {
      long level =
          Double.isFinite(values[k])
              ? 1 + Math.round(range.fraction(values[k]) * ((1 << (8 * bytes)) - 2))
              : 0;
      for (int place = 0; place < bytes; place++) {
        levels[bytes * k + place] = (byte) (level >> (8 * place));
      }
    }
    json.writeStartObject();
    json.writeStringField("remark", samples.remark());
    write("across", samples.across(), json);
    if (up.isPresent()) {
      write("up", up.get(), json);
    }
    json.writeNumberField("low", range.low());
    json.writeNumberField("high", range.high());
    json.writeStringField("levels", Base64.getEncoder().encodeToString(deflated(levels)));
    json.writeEndObject();
  }

  private static void write(String key, Figure.Axis axis, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(key);
    json.writeStringField("name", axis.name());
    json.writeNumberField("low", axis.range().low());
    json.writeNumberField("high", axis.range().high());
    json.writeNumberField("count", axis.length());
    json.writeEndObject();
  }

  private static byte[] deflated(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    // The default level takes three times as long.
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(bytes);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }
}
