package org.bernfem.data.internal.netcdf;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.data.internal.grid.Numbers;

/** The variables of a NetCDF-4 file, which is one of HDF5. */
final class HdfVariables {
  /** How NetCDF marks a dimension that has no coordinates. */
  private static final String NO_VARIABLE = "This is a netCDF dimension but not a netCDF variable";

  private static final List<String> ATTRIBUTES =
      List.of(
          "units",
          "axis",
          "calendar",
          "_FillValue",
          "missing_value",
          "valid_range",
          "valid_min",
          "valid_max",
          "_Unsigned",
          "scale_factor",
          "add_offset",
          "NAME");

  private HdfVariables() {}

  static List<Variable> of(HdfFile file) {
    Map<Long, Dataset> byAddress = new LinkedHashMap<>();
    file.getChildren().values().stream()
        .filter(Dataset.class::isInstance)
        .map(Dataset.class::cast)
        .forEach(own -> byAddress.put(own.getAddress(), own));
    return byAddress.values().stream()
        .filter(own -> own.getJavaType() != String.class)
        .map(own -> variable(own, byAddress))
        .filter(own -> !own.text("NAME").startsWith(NO_VARIABLE))
        .toList();
  }

  private static Variable variable(Dataset data, Map<Long, Dataset> byAddress) {
    Map<String, Object> attributes = new HashMap<>();
    for (String name : ATTRIBUTES) {
      attribute(data, name)
          .map(value -> value instanceof String[] texts ? texts[0] : value)
          .ifPresent(
              value ->
                  attributes.put(
                      name,
                      value instanceof String
                          ? value
                          : new Variable.Numeric(
                              numberType(data.getAttribute(name).getDataType()),
                              Doubles.asList(Numbers.flat(value)))));
    }
    List<String> dimensions =
        attribute(data, "DIMENSION_LIST")
            .map(
                list ->
                    Arrays.stream(Numbers.flat(list))
                        .mapToObj(
                            address ->
                                Objects.requireNonNull(byAddress.get((long) address)).getName())
                        .toList())
            .orElse(Collections.nCopies(data.getDimensions().length, data.getName()));
    return new Variable(
        data.getName(),
        numberType(data.getDataType()),
        dimensions,
        Ints.asList(data.getDimensions()),
        attributes,
        (starts, counts) ->
            Numbers.flat(
                Arrays.equals(counts, data.getDimensions())
                    ? data.getData()
                    : data.getData(Arrays.stream(starts).asLongStream().toArray(), counts)));
  }

  private static NumberType numberType(DataType type) {
    return new NumberType(
        type.getSize(),
        type instanceof FixedPoint whole
            ? (whole.isSigned() ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED)
            : NumberType.Kind.FLOATING);
  }

  private static Optional<Object> attribute(Dataset data, String name) {
    return Optional.ofNullable(data.getAttribute(name)).map(Attribute::getData);
  }
}
