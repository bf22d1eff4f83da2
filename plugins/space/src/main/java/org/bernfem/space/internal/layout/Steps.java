package org.bernfem.space.internal.layout;

import java.util.ArrayList;
import java.util.List;

/** Passes and exchanges that run one after another. */
public final class Steps implements Runnable {
  private final List<Runnable> steps = new ArrayList<>();

  public void add(Runnable step) {
    steps.add(step);
  }

  @Override
  public void run() {
    steps.forEach(Runnable::run);
  }
}
