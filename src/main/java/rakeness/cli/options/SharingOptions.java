package rakeness.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.device.Sharing;
import rakeness.support.InputException;
import rakeness.support.Workers;
import rakeness.toolchain.SlurmRunner;

/** The flags of every command whose work can be spread over a cluster. */
public final class SharingOptions {
  @Option(
      names = "--slurm",
      description = "Run the shares of a SPICE run or a sweep as a Slurm job array.")
  boolean slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "ARG",
      preprocessor = Verbatim.class,
      description = "An argument for sbatch, such as --partition=short. Repeat it for more.")
  List<String> sbatchArguments = new ArrayList<>();

  @Option(
      names = "--shares",
      paramLabel = "DIR",
      description = "Where finished shares wait for the rest. A cluster's nodes must see it.")
  @Nullable Path folder;

  public Sharing sharing(Workers workers) {
    if (!slurm && !sbatchArguments.isEmpty()) {
      throw new InputException("--sbatch belongs to --slurm; give both, or neither.");
    }
    return new Sharing(workers, slurm ? new SlurmRunner(sbatchArguments) : null, folder);
  }
}
