package org.momus.cause;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Slips of the hand in a single value: every slip of a kind is tried on the reference. */
final class Slips {
  /** Longer values are not searched: the swaps grow with the square of the length. */
  private static final int MOST_DIGITS = 120;

  private static final int MOST_PLACES_SHIFTED = 6;

  /** An error of this many units leaves enough digits to tell a slip without the last one. */
  private static final double GROSS = 3000;

  /**
   * A slip that turns the reference into the printed value.
   *
   * @param chance how likely an arbitrary error of this size is to pass for a slip of this kind
   */
  record Slip(Diagnosis diagnosis, double chance) {}

  private Slips() {}

  /** The slip that accounts for a wrong cell; where several do, the most specific. */
  static Optional<Slip> of(Cell cell) {
    if (!cell.isWrong() || cell.printed().precision() > MOST_DIGITS) {
      return Optional.empty();
    }
    return sign(cell)
        .or(() -> padding(cell))
        .or(() -> point(cell))
        .or(() -> edit(cell, Kind.SWAPPED_DIGITS, "two digits swapped", swaps(cell, true)))
        .or(() -> edit(cell, Kind.DOUBLED_DIGIT, "a digit typed twice", insertions(cell, true)))
        .or(() -> edit(cell, Kind.CHANGED_DIGIT, "one digit changed", changes(cell)))
        .or(() -> edit(cell, Kind.DROPPED_DIGIT, "a digit left out", deletions(cell)))
        .or(() -> edit(cell, Kind.SWAPPED_DIGITS, "two digits swapped", swaps(cell, false)))
        .or(() -> edit(cell, Kind.EXTRA_DIGIT, "a stray digit", insertions(cell, false)));
  }

  /** A value that is right once its closing zeros are taken off. */
  static Optional<Slip> padding(Cell cell) {
    BigDecimal printed = cell.printed();
    int fewest = Math.max(printed.stripTrailingZeros().scale(), 1);
    for (int decimals = cell.decimals() - 1; decimals >= fewest; decimals--) {
      BigDecimal shorter = cell.rounded(decimals);
      if (shorter.precision() >= 2 && shorter.compareTo(printed) == 0) {
        String zeros = decimals == cell.decimals() - 1 ? "a zero" : "zeros";
        String explanation =
            cell.finding().printed()
                + " is "
                + shorter.toPlainString()
                + " padded with "
                + zeros
                + "; to that many digits the value is "
                + cell.finding().corrected();
        return Optional.of(
            new Slip(
                Diagnosis.of(Kind.PADDING_ZERO, explanation),
                Math.pow(10, decimals - cell.decimals())));
      }
    }
    return Optional.empty();
  }

  private static Optional<Slip> sign(Cell cell) {
    return cell.distance(cell.printed().negate(), cell.reference()) <= 1.5
            && cell.printed().signum() != 0
        ? slip(cell, Kind.LOST_SIGN, "the wrong sign", 1 / cell.miss())
        : Optional.empty();
  }

  private static Optional<Slip> point(Cell cell) {
    if (cell.printed().precision() < 2) {
      return Optional.empty();
    }
    for (int places = -MOST_PLACES_SHIFTED; places <= MOST_PLACES_SHIFTED; places++) {
      BigDecimal back = cell.printed().scaleByPowerOfTen(-places);
      // Moving the point to the right may have left zeros behind the digits.
      BigDecimal bare = back.setScale(Math.min(back.scale(), cell.decimals()), RoundingMode.DOWN);
      BigDecimal digits = bare.compareTo(back) == 0 ? bare : back;
      if (places != 0
          && digits.precision() >= 2
          && cell.rounded(digits.scale()).compareTo(digits) == 0) {
        String explanation =
            cell.finding().printed()
                + " is "
                + digits.toPlainString()
                + " with the decimal point moved "
                + (Math.abs(places) == 1 ? "one place" : Math.abs(places) + " places")
                + (places > 0 ? " to the right" : " to the left");
        double chance = 1 / digits.unscaledValue().abs().doubleValue();
        return Optional.of(new Slip(Diagnosis.of(Kind.SHIFTED_POINT, explanation), chance));
      }
    }
    return Optional.empty();
  }

  /** An edit of the reference's digits: what was meant, and what the edit makes of it. */
  private record Edit(BigDecimal meant, BigDecimal typed) {}

  private static Optional<Slip> edit(Cell cell, Kind kind, String what, List<Edit> edits) {
    Optional<Edit> match =
        edits.stream().filter(edit -> edit.typed().compareTo(cell.printed()) == 0).findFirst();
    if (match.isEmpty()) {
      return nearEdit(cell, kind, what, edits);
    }
    double chance =
        edits.stream()
            .map(Edit::typed)
            .distinct()
            .mapToDouble(typed -> Chance.ofHit(cell, typed, 0.5))
            .sum();
    BigDecimal meant = match.get().meant();
    if (meant.scale() == cell.decimals()) {
      return slip(cell, kind, what, chance);
    }
    String explanation =
        cell.finding().printed() + " is " + meant.toPlainString() + " with " + what;
    return Optional.of(new Slip(Diagnosis.of(kind, explanation), chance));
  }

  /** A gross slip in a value whose last digit was a unit off to begin with. */
  private static Optional<Slip> nearEdit(Cell cell, Kind kind, String what, List<Edit> edits) {
    if (cell.miss() < GROSS || kind == Kind.CHANGED_DIGIT || kind == Kind.EXTRA_DIGIT) {
      return Optional.empty();
    }
    double chance = edits.stream().mapToDouble(edit -> Chance.ofHit(cell, edit.typed(), 1.5)).sum();
    return edits.stream()
        .filter(edit -> cell.distance(edit.typed(), cell.printed()) <= 1)
        .findFirst()
        .map(
            edit ->
                cell.finding().printed()
                    + " is, to a unit in its last place, "
                    + edit.meant().toPlainString()
                    + " with "
                    + what)
        .map(explanation -> new Slip(Diagnosis.of(kind, explanation), chance));
  }

  private static Optional<Slip> slip(Cell cell, Kind kind, String what, double chance) {
    return Optional.of(new Slip(Diagnosis.of(kind, cell.quote("is") + " with " + what), chance));
  }

  private static List<Edit> swaps(Cell cell, boolean neighbours) {
    List<Edit> edits = new ArrayList<>();
    for (BigDecimal meant : meant(cell, cell.decimals())) {
      String digits = digits(meant);
      for (int i = 0; i < digits.length(); i++) {
        int last = Math.min(digits.length() - 1, neighbours ? i + 1 : i + 3);
        for (int j = i + 1; j <= last; j++) {
          StringBuilder typed = new StringBuilder(digits);
          typed.setCharAt(i, digits.charAt(j));
          typed.setCharAt(j, digits.charAt(i));
          add(edits, cell, meant, typed.toString());
        }
      }
    }
    return edits;
  }

  private static List<Edit> changes(Cell cell) {
    List<Edit> edits = new ArrayList<>();
    for (BigDecimal meant : meant(cell, cell.decimals())) {
      String digits = digits(meant);
      for (int i = 0; i < digits.length(); i++) {
        for (char digit = '0'; digit <= '9'; digit++) {
          add(edits, cell, meant, digits.substring(0, i) + digit + digits.substring(i + 1));
        }
      }
    }
    return edits;
  }

  /** A digit lost after the point takes a decimal with it; one lost before the point does not. */
  private static List<Edit> deletions(Cell cell) {
    List<Edit> edits = new ArrayList<>();
    for (int lost = 0; lost <= 1; lost++) {
      for (BigDecimal meant : meant(cell, cell.decimals() + lost)) {
        String digits = digits(meant);
        int point = digits.length() - Math.max(0, meant.scale());
        for (int i = lost == 0 ? 0 : point; i < (lost == 0 ? point : digits.length()); i++) {
          add(edits, cell, meant, digits.substring(0, i) + digits.substring(i + 1));
        }
      }
    }
    return edits;
  }

  private static List<Edit> insertions(Cell cell, boolean doubling) {
    List<Edit> edits = new ArrayList<>();
    for (int gained = 0; gained <= 1; gained++) {
      for (BigDecimal meant : meant(cell, cell.decimals() - gained)) {
        String digits = digits(meant);
        int point = digits.length() - Math.max(0, meant.scale());
        for (int i = gained == 0 ? 0 : point; i < (gained == 0 ? point : digits.length()); i++) {
          for (char digit = '0'; digit <= '9'; digit++) {
            if (!doubling || digit == digits.charAt(i)) {
              add(edits, cell, meant, digits.substring(0, i) + digit + digits.substring(i));
            }
          }
        }
      }
    }
    return edits;
  }

  /** The right value at some decimals; both roundings of it, where it is a tie. */
  private static List<BigDecimal> meant(Cell cell, int decimals) {
    return Stream.of(
            cell.rounded(decimals), cell.reference().setScale(decimals, RoundingMode.HALF_DOWN))
        .filter(meant -> meant.precision() <= MOST_DIGITS && meant.scale() <= MOST_DIGITS)
        .distinct()
        .toList();
  }

  private static void add(List<Edit> edits, Cell cell, BigDecimal meant, String digits) {
    if (!digits.isEmpty()) {
      BigDecimal size = new BigDecimal(new BigInteger(digits), cell.decimals());
      BigDecimal typed = cell.reference().signum() < 0 ? size.negate() : size;
      if (typed.compareTo(meant) != 0) {
        edits.add(new Edit(meant, typed));
      }
    }
  }

  /** The digits as printed, with leading zeros but without sign or point. */
  private static String digits(BigDecimal number) {
    String digits = number.unscaledValue().abs().toString();
    return "0".repeat(Math.max(0, number.scale() + 1 - digits.length())) + digits;
  }
}
