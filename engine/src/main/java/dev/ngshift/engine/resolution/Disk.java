package dev.ngshift.engine.resolution;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;

/** What a search may ask about files. Links are followed. */
public interface Disk {
  boolean isFile(String path);

  boolean isFolder(String path);

  /** The {@code package.json} in a folder; a missing node if there is none. */
  JsonNode manifest(String folder);

  /** A folder and all that lie around it, up to the top of the file system. */
  List<String> upwardsFrom(String folder);

  /** The nearest folder with a manifest. */
  default Optional<String> packageAround(String folder) {
    return upwardsFrom(folder).stream().filter(at -> !manifest(at).isMissingNode()).findFirst();
  }
}
