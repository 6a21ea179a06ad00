package rakeness.decode.sparse;

import java.util.Arrays;
import rakeness.numeric.Vectors;

/**
 * Minimises ‖a‖₁ subject to ‖y − Pa‖² ≤ bound, by the homotopy of Osborne, Presnell and Turlach.
 *
 * <p>The minimiser of ½‖y − Pa‖² + λ‖a‖₁ is piecewise linear in λ. The path is followed down from a
 * = 0, one atom entering or leaving at each corner, until the residual meets the bound. That is
 * exact, and unlike gradient methods it is not slowed by correlated rows. One thread reuses an
 * instance from window to window.
 */
final class Homotopy {
  /** The residual's energy comes from subtractions, which cannot resolve a smaller share. */
  private static final double RESOLUTION = 1e-13;

  private final MeasuredAtoms atoms;
  private final int[] freeAtoms;
  private final boolean nonNegative;
  private final int maxSteps;
  private final ActiveSet active;

  /** Along the present segment, a row of {@link ActiveSet} is its fit plus λ times this. */
  private final double[] slope;

  /** Each member's sign, which is 0 for a free atom. */
  private final double[] signs;

  /** Members, and atoms that lie in their span. */
  private final boolean[] barred;

  /** The residual's energy exceeds that of the least-squares fit by λ² times this. */
  private double slopeEnergy;

  /** The highest λ so far at which the present segment is known to end. */
  private double corner;

  /**
   * Prepares for windows that share these atoms.
   *
   * @param freeAtoms those that the norm leaves out
   */
  Homotopy(MeasuredAtoms atoms, int[] freeAtoms, boolean nonNegative, int maxSteps) {
    this.atoms = atoms;
    this.freeAtoms = freeAtoms;
    this.nonNegative = nonNegative;
    this.maxSteps = maxSteps;
    active = new ActiveSet(atoms, Math.min(atoms.measurements(), atoms.count()));
    slope = new double[active.fit().length];
    signs = new double[atoms.count()];
    barred = new boolean[atoms.count()];
  }

  /**
   * Writes each atom's coefficient.
   *
   * @return false if the bound cannot be met, or the steps ran out first
   */
  boolean solve(double[] values, double bound, double[] coefficients) {
    active.reset(values);
    double target = Math.max(bound, RESOLUTION * active.residualEnergy());
    double slack = 1e3 * RESOLUTION * active.residualEnergy();
    Arrays.fill(slope, 0);
    Arrays.fill(barred, false);
    slopeEnergy = 0;
    for (int atom : freeAtoms) {
      if (!active.isFull()) {
        enter(atom, 0);
      }
    }
    double penalty = active.residualEnergy() <= target ? 0 : follow(target);
    Arrays.fill(coefficients, 0);
    double[] residual = values.clone();
    for (int position = 0; position < active.size(); position++) {
      int atom = active.member(position);
      int slot = active.slot(position);
      coefficients[atom] = -(active.fit()[slot] + penalty * slope[slot]);
      Vectors.addScaled(residual, -coefficients[atom], atoms.column(atom));
    }
    return Vectors.dot(residual, residual) <= 1.001 * target + slack;
  }

  /** Returns the λ at which the path stops. */
  private double follow(double target) {
    double penalty = Double.MAX_VALUE;
    for (int step = 0; step < maxSteps; step++) {
      double spare = target - (active.size() == atoms.measurements() ? 0 : active.residualEnergy());
      corner = spare > 0 ? Math.min(penalty, Math.sqrt(spare / slopeEnergy)) : 0;
      int leaving = nextToLeave(penalty);
      int entering = active.isFull() ? -1 : nextToEnter(penalty);
      penalty = corner;
      if (entering >= 0) {
        enter(entering, Math.signum(active.fit()[entering]));
      } else if (leaving >= 0) {
        leave(leaving);
      } else {
        break;
      }
    }
    return penalty;
  }

  /** The position of the member whose coefficient reaches zero first above the corner, or -1. */
  private int nextToLeave(double penalty) {
    double[] fit = active.fit();
    int leaving = -1;
    for (int position = 0; position < active.size() && corner < penalty; position++) {
      int slot = active.slot(position);
      double sign = signs[active.member(position)];
      if (sign * (fit[slot] + corner * slope[slot]) > 0 && sign * slope[slot] < 0) {
        corner = Math.min(penalty, -fit[slot] / slope[slot]);
        leaving = position;
      }
    }
    return leaving;
  }

  /** The atom whose correlation reaches ±λ first above the corner, or -1. */
  private int nextToEnter(double penalty) {
    double[] fit = active.fit();
    double highest = corner;
    int entering = -1;
    for (int atom = 0; atom < barred.length; atom++) {
      // Few atoms pass this test, so the division is rare.
      if (Math.abs(fit[atom] + highest * slope[atom]) > highest
          && !barred[atom]
          && !(nonNegative && fit[atom] < 0)) {
        double rate = 1 - Math.signum(fit[atom]) * slope[atom];
        double crossing = rate > 0 ? Math.min(penalty, Math.abs(fit[atom]) / rate) : 0;
        if (crossing > highest) {
          highest = crossing;
          entering = atom;
        }
      }
    }
    corner = highest;
    return entering;
  }

  private void enter(int atom, double sign) {
    barred[atom] = true;
    if (!active.add(atom)) {
      return;
    }
    double[] row = active.newest();
    double step = (sign - slope[atom]) * row[active.slot(active.size() - 1)];
    Vectors.addScaled(slope, step, row);
    slopeEnergy += step * step;
    signs[atom] = sign;
    // A member's slope is its sign. Zero in its place keeps it out of the search's slow branch.
    slope[atom] = 0;
  }

  private void leave(int position) {
    int atom = active.member(position);
    int slot = active.slot(position);
    double[] row = active.remove(position);
    double step = slope[slot] / row[slot];
    slope[atom] = signs[atom];
    Vectors.addScaled(slope, -step, row);
    slope[slot] = 0;
    slopeEnergy -= step * step;
    Arrays.fill(barred, false);
    for (int i = 0; i < active.size(); i++) {
      barred[active.member(i)] = true;
    }
  }
}
