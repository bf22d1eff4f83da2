package org.bernfem.cpu.internal;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.backend.Backend;

/** Offers the processor. */
public final class CpuBackend implements Backend, Backend.Offer {
  @Override
  public List<Offer> devices() {
    return List.of(this);
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public boolean isGpu() {
    return false;
  }

  @Override
  public String description() {
    return "this machine's processor, " + Runtime.getRuntime().availableProcessors() + " threads";
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public Session open(Context context) {
    return new CpuDevice(context);
  }
}
