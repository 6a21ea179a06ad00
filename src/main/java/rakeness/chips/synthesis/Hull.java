package rakeness.chips.synthesis;

import java.util.ArrayList;
import java.util.List;
import rakeness.numeric.GrowingCholesky;
import rakeness.numeric.Matrix;

/**
 * The mixture Σ ζ z zᵀ of the patterns offered so far that lies nearest to a target B.
 *
 * <p>This is Wolfe's minimum-norm point of the differences z zᵀ - B, found as the non-negative u
 * that minimises ‖Σ u (z zᵀ - B)‖² + S² (1 - Σ u)², with ζ = u / Σ u. The members stay affinely
 * independent, so there are never more than S(S-1)/2 + 1. Inner products of members are bit counts,
 * and no vector of S² elements is ever stored.
 */
final class Hull {
  private static final class Member {
    final Pattern pattern;

    /** zᵀ B z - ‖B‖² / 2. */
    final double alignment;

    double weight;

    Member(Pattern pattern, double alignment) {
      this.pattern = pattern;
      this.alignment = alignment;
    }
  }

  private final Matrix target;
  private final int capacity;
  private final GrowingCholesky gram = new GrowingCholesky();
  private final List<Member> members = new ArrayList<>();

  Hull(Matrix target, int capacity) {
    this.target = target;
    this.capacity = capacity;
  }

  int size() {
    return members.size();
  }

  Mix mix() {
    double total = members.stream().mapToDouble(member -> member.weight).sum();
    return Mix.of(
        target,
        members.stream().map(member -> member.pattern).toList(),
        members.stream().mapToDouble(member -> member.weight / total).toArray());
  }

  /** Takes in patterns, best first, while there is room, and drops those that no longer help. */
  void offer(List<Pattern> patterns) {
    double halfNorm = target.dot(target) / 2;
    List<Member> all = new ArrayList<>(members);
    double[][] products = new double[patterns.size()][];
    for (int index = 0; index < products.length; index++) {
      Member newcomer =
          new Member(patterns.get(index), patterns.get(index).score(target) - halfNorm);
      all.add(newcomer);
      products[index] = all.stream().mapToDouble(member -> product(member, newcomer)).toArray();
    }
    int known = size();
    gram.append(products, capacity).forEach(index -> members.add(all.get(known + index)));
    boolean settled = false;
    while (!settled) {
      settled = stepTowards(gram.solve());
    }
  }

  private double product(Member first, Member second) {
    int dot = first.pattern.dot(second.pattern);
    return 1 + (dot * dot - first.alignment - second.alignment) / (target.rows() * target.rows());
  }

  /** Lawson and Hanson's step: as far as the weights stay non-negative. True if that is all. */
  private boolean stepTowards(double[] goal) {
    double reach = 1;
    int blocking = -1;
    for (int j = 0; j < goal.length; j++) {
      double weight = members.get(j).weight;
      double limit = weight == 0 ? 0 : weight / (weight - goal[j]);
      if (goal[j] <= 0 && limit <= reach) {
        reach = limit;
        blocking = j;
      }
    }
    for (int j = goal.length - 1; j >= 0; j--) {
      Member member = members.get(j);
      member.weight += reach * (goal[j] - member.weight);
      if (j == blocking || (goal[j] <= 0 && member.weight <= 0)) {
        members.remove(j);
        gram.remove(j);
      }
    }
    return blocking < 0;
  }
}
