package rakeness.signal.io.variables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.support.InputException;

/**
 * The variables that a walk through a file has found. It bounds the walk, whatever the file claims.
 */
public final class Found {
  private static final int LONGEST_NAME = 1 << 10;
  private final InputFile file;
  private final List<Variable> variables = new ArrayList<>();
  private long visited;
  private long parts;

  public Found(InputFile file) {
    this.file = file;
  }

  /**
   * Counts a step of the walk. The parts of cells and of arrays of structures are counted apart.
   */
  public void visit(String name) {
    Limits.PARTS.check(file, (double) (++visited - parts));
    if (name.length() > LONGEST_NAME) {
      throw file.refusal(
          "has a name beyond the limit of %d characters; save it again.", LONGEST_NAME);
    }
  }

  public void add(Variable variable) {
    variables.add(variable);
  }

  /** Adds a cell array or an array of structures, and says whether to visit its parts. */
  public boolean enter(String name, boolean cells, double count, int depth) {
    String what = cells ? "a cell array" : "an array of structures";
    boolean fits = depth < Workspace.DEEPEST && parts + count <= Limits.PARTS.max();
    parts += fits ? (long) count : 0;
    add(
        fits
            ? new Variable.Group(name, what)
            : new Variable.Other(name, what + " beyond the limits"));
    return fits;
  }

  /** The name of a part of one of those, counted from 0. */
  public static String part(String name, boolean cells, long index) {
    return name + (cells ? "{" : "(") + (index + 1) + (cells ? "}" : ")");
  }

  /** Runs the walk through one variable, whose damage then blocks no other. */
  public void attempt(Supplier<String> name, Runnable walk) {
    int before = variables.size();
    try {
      walk.run();
    } catch (InputException problem) {
      Limits.PARTS.check(file, (double) (++visited - parts));
      variables.subList(before, variables.size()).clear();
      add(new Variable.Broken(name.get(), problem));
    }
  }

  public Workspace as(String format) {
    return new Workspace(file, format, variables);
  }
}
