package org.bernfem.cli.input;

import java.util.Optional;
import picocli.CommandLine.Option;

/** The option {@code --device}. */
public final class DeviceOption {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description =
          "Where the steps run: cpu (the default), gpu, opencl for any OpenCL device, or a number from 'list device'.")
  Optional<String> device = Optional.empty();

  /** The change to a case that it stands for, if it is given. */
  public Optional<String> assignment() {
    return device.map(word -> "kernels.device='" + word.replace("'", "") + "'");
  }

  public boolean isProcessor() {
    return device.filter(word -> !word.matches("(?i)cpu|0")).isEmpty();
  }
}
