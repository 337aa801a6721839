package org.sifaka.engine.wave;

import java.util.ArrayList;
import java.util.List;

/** Operators applied one after another. It is refilled at each level, and may be empty. */
public final class Chain implements Operator {
  private final List<Operator> links = new ArrayList<>();

  /** Empties the chain. */
  public Chain clear() {
    links.clear();
    return this;
  }

  /** Adds an operator at the end. */
  public Chain then(Operator operator) {
    links.add(operator);
    return this;
  }

  /** Whether it does nothing. */
  public boolean isEmpty() {
    return links.isEmpty();
  }

  @Override
  public void apply(Wavefield u) {
    u.beginChain();
    for (int i = 0; i < links.size(); i++) {
      u.apply(links.get(i));
    }
    u.endChain();
  }

  @Override
  public void transpose(Wavefield u) {
    u.beginChain();
    for (int i = links.size() - 1; i >= 0; i--) {
      links.get(i).transpose(u);
    }
    u.endChain();
  }
}
