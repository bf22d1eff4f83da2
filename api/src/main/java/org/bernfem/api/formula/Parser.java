package org.bernfem.api.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;

/**
 * Parses a formula by recursive descent. From the loosest to the tightest, the operators are: or,
 * and, not, comparisons, sums, products, signs, powers.
 */
final class Parser {
  static final int DEEPEST_NESTING = 200;

  /** Starts the name under which {@code in_group} notes its group. No user can write it. */
  static final String GROUP = "in_group ";

  private static final int LONGEST_TEXT = 100_000;

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}0-9_]*");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+-]?\\d+)?");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|'[^']*'");
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\h]*+(" + NUMBER + "|" + NAME + "|" + QUOTED + "|\\*\\*|[<>=!]=|.|\\z)",
          Pattern.DOTALL);
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
  private static final String DECIMAL_POINT = "write decimals with a point, as in 0.5";
  private static final Set<String> KEYWORDS = Set.of("and", "or", "not");
  private static final Map<String, BinaryOperator<Expr>> COMPARISONS =
      Map.of(
          "<", Expr::lessThan,
          "<=", Expr::atMost,
          ">", Expr::greaterThan,
          ">=", Expr::atLeast,
          "==", Expr::equalTo,
          "!=", (a, b) -> a.equalTo(b).not());

  private final Source source;
  private final Matcher tokens;
  private final Map<String, Integer> namePositions = new LinkedHashMap<>();
  private String token = "";
  private int position;
  private int depth;

  Parser(Source source) {
    this.source = source;
    tokens = TOKEN.matcher(source.text());
  }

  static boolean isName(String word) {
    return NAME.matcher(word).matches() && !KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
  }

  Expr formula() {
    if (source.text().length() > LONGEST_TEXT) {
      throw source.mistake("the formula is longer than " + LONGEST_TEXT + " characters");
    }
    advance();
    Expr value = disjunction();
    if (!token.isEmpty()) {
      throw unexpected("an operator or the end");
    }
    return value;
  }

  /** Where each name first occurs, also one that folding has removed from the graph. */
  Map<String, Integer> namePositions() {
    return namePositions;
  }

  private Expr disjunction() {
    Expr value = conjunction();
    while (accept("or")) {
      value = value.or(conjunction());
    }
    return value;
  }

  private Expr conjunction() {
    Expr value = negation();
    while (accept("and")) {
      value = value.and(negation());
    }
    return value;
  }

  private Expr negation() {
    return accept("not") ? nested(this::negation).not() : comparison();
  }

  private Expr comparison() {
    Expr left = sum();
    BinaryOperator<Expr> comparison = COMPARISONS.get(token);
    if (comparison == null) {
      return left;
    }
    advance();
    Expr right = sum();
    if (COMPARISONS.containsKey(token)) {
      throw source.mistake(position, "chained comparison", "write a < x and x < b");
    }
    return comparison.apply(left, right);
  }

  private Expr sum() {
    Expr value = product();
    while (true) {
      if (accept("+")) {
        value = value.plus(product());
      } else if (accept("-")) {
        value = value.minus(product());
      } else {
        return value;
      }
    }
  }

  private Expr product() {
    Expr value = signed();
    while (true) {
      if (accept("*")) {
        value = value.times(signed());
      } else if (accept("/")) {
        value = value.over(signed());
      } else {
        return value;
      }
    }
  }

  private Expr signed() {
    if (accept("-")) {
      return nested(this::signed).negated();
    }
    if (accept("+")) {
      return nested(this::signed);
    }
    Expr base = primary();
    return accept("^") || accept("**") ? base.pow(nested(this::signed)) : base;
  }

  private Expr primary() {
    if (accept("(")) {
      Expr value = nested(this::disjunction);
      expect(")");
      return value;
    }
    if (NUMBER.matcher(token).matches()) {
      return number();
    }
    if (!isName(token)) {
      throw unexpected("a number, a name or '('");
    }
    String name = token;
    int start = position;
    advance();
    if (accept("(")) {
      return call(name, start);
    }
    namePositions.putIfAbsent(name, start);
    return Expr.symbol(name);
  }

  private Expr number() {
    double value = Double.parseDouble(token.replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw source.mistake(position, "number too large", "the largest is " + Double.MAX_VALUE);
    }
    advance();
    return Expr.of(value);
  }

  private Expr group(int start) {
    boolean isQuoted = QUOTED.matcher(token).matches();
    if (!isQuoted && !isName(token) && !NUMBER.matcher(token).matches()) {
      throw source.mistake(position, "no group is given", "write in_group('steel') or in_group(2)");
    }
    String name = GROUP + (isQuoted ? token.substring(1, token.length() - 1) : token);
    advance();
    expect(")");
    namePositions.putIfAbsent(name, start);
    return Expr.symbol(name);
  }

  private Expr call(String name, int start) {
    if (name.equalsIgnoreCase(GROUP.strip())) {
      return group(start);
    }
    Functions.Definition function =
        Functions.named(name)
            .orElseThrow(
                () ->
                    source.mistake(
                        start,
                        "unknown function '" + name + "'",
                        "a product needs *, else " + Spelling.hint(name, Functions.names())));
    List<Expr> arguments = new ArrayList<>();
    do {
      arguments.add(nested(this::disjunction));
    } while (accept(","));
    int end = position;
    expect(")");
    int wanted = function.argumentCount();
    if (wanted != Functions.ANY_COUNT && wanted != arguments.size()) {
      boolean hasDecimalComma = wanted < arguments.size() && hasDecimalComma(start, end);
      throw source.mistake(
          start,
          "wrong number of arguments for '" + name + "'",
          "it takes "
              + wanted
              + ", not "
              + arguments.size()
              + (hasDecimalComma ? "; " + DECIMAL_POINT : ""));
    }
    return function.body().apply(Vec.of(arguments));
  }

  private Expr nested(Supplier<Expr> rule) {
    if (++depth > DEEPEST_NESTING) {
      throw source.mistake(
          position, "nested too deeply", "the limit is " + DEEPEST_NESTING + " levels");
    }
    Expr value = rule.get();
    depth--;
    return value;
  }

  private boolean accept(String wanted) {
    boolean found = token.equalsIgnoreCase(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw unexpected("an operator or '" + wanted + "'");
    }
  }

  private void advance() {
    boolean found = tokens.find();
    token = found ? tokens.group(1) : "";
    position = found ? tokens.start(1) : source.text().length();
  }

  private boolean hasDecimalComma(int start, int end) {
    String part =
        source.text().substring(Math.max(0, start), Math.min(source.text().length(), end));
    return DECIMAL_COMMA.matcher(part).find();
  }

  private InputException unexpected(String expected) {
    if (token.equals(",") && hasDecimalComma(position - 1, position + 2)) {
      return source.mistake(position, "decimal comma", DECIMAL_POINT);
    }
    if (isName(token) || NUMBER.matcher(token).matches() || token.equals("(")) {
      return source.mistake(
          position, "missing operator before '" + token + "'", "write a product with *, as in 2*x");
    }
    String advice =
        switch (token) {
          case "=" -> "compare with ==";
          case "&", "|", "!" -> "write and, or, not";
          case "%" -> "write mod(a, b)";
          case "?" -> "write if(condition, a, b)";
          default -> "expected " + expected;
        };
    return source.mistake(
        position, token.isEmpty() ? "unexpected end" : "unexpected '" + token + "'", advice);
  }
}
