package org.bernfem.reproduce;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A measurement and its checks, repeated for each row of a table.
 *
 * @param standIn how the set-up departs from the paper's, if it does
 * @param note what else a reader must know, such as the reason for a tolerance
 * @param caseName one of the paper's cases, or a shipped example
 * @param measure a name in {@code Measurements}; by default the case is run
 * @param set changes to the case, or the parameters of a measurement without one
 * @param variants further changes by name, for checks that compare several runs
 * @param tables their rows are combined in all ways
 * @param knownMisses the checks that do not pass, with their reasons
 */
record Experiment(
    String title,
    @Nullable String standIn,
    @Nullable String note,
    @JsonProperty("case") @Nullable String caseName,
    @Nullable String measure,
    @Nullable List<String> set,
    @Nullable Map<String, List<String>> variants,
    @Nullable List<String> tables,
    List<Check> check,
    @Nullable List<KnownMisses> knownMisses) {

  /**
   * A check for one row.
   *
   * @param changes for each measurement that it needs, by the prefix of that one's quantities
   */
  record Comparison(Check check, Effort effort, Map<String, List<String>> changes) {}

  /** The same with each table that is only a name looked up. */
  Experiment withTables(Map<String, String> named) {
    return tables == null
        ? this
        : new Experiment(
            title,
            standIn,
            note,
            caseName,
            measure,
            set,
            variants,
            tables.stream().map(table -> named.getOrDefault(table, table)).toList(),
            check,
            knownMisses);
  }

  /** The checks of all rows. Those that need an empty cell are left out. */
  List<Comparison> comparisons() {
    List<Comparison> comparisons = new ArrayList<>();
    for (Row row : Row.combinations(Objects.requireNonNullElse(tables, List.of()))) {
      check.forEach(template -> comparison(template, row).ifPresent(comparisons::add));
    }
    return comparisons;
  }

  /** The checks that a selection names, whatever they cost. */
  List<Comparison> named(Selection selection) {
    return selection.titles().test(title)
        ? comparisons().stream().filter(own -> selection.rows().test(own.check().name())).toList()
        : List.of();
  }

  /** The checks that it makes. */
  List<Comparison> chosen(Selection selection) {
    return named(selection).stream()
        .filter(own -> selection.effort().includes(own.effort()))
        .toList();
  }

  private Optional<Comparison> comparison(Check template, Row row) {
    List<String> common = Objects.requireNonNullElse(set, List.of());
    List<String> texts = new ArrayList<>(template.texts());
    Map<String, List<String>> changes = new LinkedHashMap<>();
    changes.put("", common.stream().map(row::fill).toList());
    Objects.requireNonNullElse(variants, Map.<String, List<String>>of())
        .forEach(
            (name, further) -> {
              if (row.fill(template.value()).contains(name + "_")) {
                texts.addAll(further);
                changes.put(
                    name + "_",
                    Stream.concat(common.stream(), further.stream()).map(row::fill).toList());
              }
            });
    return texts.stream().allMatch(row::canFill)
        ? Optional.of(new Comparison(template.map(row::fill), row.effort(), changes))
        : Optional.empty();
  }
}
