package rakeness.device;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rakeness.support.Workers;
import rakeness.toolchain.ShareFolder;
import rakeness.toolchain.SlurmRunner;

/**
 * Where the shares of a SPICE run or a sweep are worked on.
 *
 * @param workers this machine's threads
 * @param slurm the cluster, or null for this machine
 * @param folder where finished shares wait, or null for the usual place
 */
public record Sharing(Workers workers, @Nullable SlurmRunner slurm, @Nullable Path folder) {
  public static final Sharing LOCAL = new Sharing(Workers.allCores(), null, null);

  /** Takes the folder of this name. */
  public ShareFolder take(String name, Path usualPlace) {
    return ShareFolder.take(Objects.requireNonNullElse(folder, usualPlace).resolve(name));
  }
}
