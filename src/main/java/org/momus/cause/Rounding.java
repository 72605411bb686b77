package org.momus.cause;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.momus.cause.Slips.Slip;

/** Habits of printing that spoil the last places: cutting digits off, and padding with zeros. */
final class Rounding {
  private Rounding() {}

  /** Explains the cells of a table, column or row that shows one habit throughout. */
  static void explainHabits(Casebook book) {
    List<List<Cell>> groups = new ArrayList<>(List.of(book.open()));
    groups.addAll(Casebook.groups(book.open(), cell -> cell.finding().column()));
    groups.addAll(Casebook.groups(book.open(), cell -> cell.finding().line()));
    for (List<Cell> group : groups) {
      // One small error in ten looks padded by chance, and one in two looks cut off.
      List<Cell> padded = habit(group, cell -> cell.miss() <= 5, Rounding::isPadded, 3);
      for (Cell cell : padded) {
        Slips.padding(cell).map(Slip::diagnosis).ifPresent(found -> book.explain(cell, found));
      }
      int enough = group.size() == book.open().size() ? 4 : 7;
      habit(group, cell -> !cell.isWrong(), Rounding::isCutOff, enough)
          .forEach(cell -> explainCut(book, cell));
    }
  }

  /** Explains a few stray last digits as cut off, if no other last digit is off in another way. */
  static void explainStrays(Casebook book) {
    List<Cell> slightly = book.open().stream().filter(cell -> cell.miss() <= 3).toList();
    if (slightly.stream().allMatch(Rounding::isCutOff)) {
      slightly.forEach(cell -> explainCut(book, cell));
    }
  }

  /** The cells that show a habit, if there are enough and nine in ten of those that could, do. */
  private static List<Cell> habit(
      List<Cell> group, Predicate<Cell> could, Predicate<Cell> shows, int enough) {
    List<Cell> showing = group.stream().filter(shows).toList();
    long against = group.stream().filter(could).filter(shows.negate()).count();
    return showing.size() >= enough && 9 * against <= showing.size() ? showing : List.of();
  }

  private static boolean isPadded(Cell cell) {
    return Slips.padding(cell).isPresent();
  }

  private static boolean isCutOff(Cell cell) {
    return cell.reference().setScale(cell.decimals(), RoundingMode.DOWN).compareTo(cell.printed())
        == 0;
  }

  private static void explainCut(Casebook book, Cell cell) {
    book.explain(
        cell, Diagnosis.of(Kind.TRUNCATED, cell.quote("is the value cut off; rounded, it is")));
  }
}
