package org.bernfem.reproduce;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** A paper's experiments, with the cases that they start from. */
public final class Paper {
  private final Content content;

  private record Content(
      String title,
      @Nullable List<String> notRun,
      @Nullable Map<String, String> cases,
      @Nullable Map<String, String> tables,
      List<Experiment> experiment) {}

  private Paper(Content content) {
    this.content = content;
  }

  /** The names of the shipped papers. */
  public static List<String> names() {
    return resource("papers.txt").lines().toList();
  }

  public static Paper named(String name) {
    if (!names().contains(name)) {
      throw new InputException("no paper '" + name + "'; " + Spelling.hint(name, names()));
    }
    return parse(resource(name + ".toml"));
  }

  static Paper parse(String text) {
    TomlParseResult toml = Toml.parse(text);
    if (toml.hasErrors()) {
      throw toml.errors().get(0);
    }
    try {
      return new Paper(
          JsonMapper.builder()
              .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
              .build()
              .readValue(toml.toJson(), Content.class));
    } catch (JsonProcessingException failure) {
      throw new IllegalArgumentException("the experiments are malformed", failure);
    }
  }

  private static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Paper.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The authors and the title. */
  public String title() {
    return content.title();
  }

  /** What the paper shows and no experiment repeats, each with its reason. */
  public List<String> notRun() {
    return Objects.requireNonNullElse(content.notRun(), List.of());
  }

  /** An experiment's title, and what each of its checks costs. */
  public record Outline(String title, List<Effort> efforts) {
    public int count(Effort effort) {
      return Collections.frequency(efforts, effort);
    }
  }

  /** The experiments with checks that a selection names, whatever those cost. */
  public List<Outline> outlines(Selection selection) {
    return experiments().stream()
        .map(
            each ->
                new Outline(
                    each.title(),
                    each.named(selection).stream().map(Experiment.Comparison::effort).toList()))
        .filter(outline -> !outline.efforts().isEmpty())
        .toList();
  }

  List<Experiment> experiments() {
    Map<String, String> named = Objects.requireNonNullElse(content.tables(), Map.of());
    return content.experiment().stream().map(each -> each.withTables(named)).toList();
  }

  /** The text of one of the paper's own cases. */
  public Optional<String> caseNamed(String name) {
    return Optional.ofNullable(content.cases()).map(cases -> cases.get(name));
  }
}
