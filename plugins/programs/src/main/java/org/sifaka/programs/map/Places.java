package org.sifaka.programs.map;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the live traces of a stack or a model, and perhaps the dead ones that keep a place
 * on the map.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
final class Places implements Iterator<Place> {
  private final TraceHeaders headers;
  private final boolean withDead;
  private int trace;
  private @Nullable Place ahead;

  Places(TraceHeaders headers, boolean withDead) {
    this.headers = headers;
    this.withDead = withDead;
  }

  @Override
  public boolean hasNext() {
    for (; ahead == null && trace < headers.count; trace++) {
      double[] values = headers.get(trace);
      Trace.State state = Trace.State.values()[(int) values[TraceHeaders.STATE]];
      Place place = headers.place(values, trace);
      ahead =
          state == Trace.State.LIVE || (state == Trace.State.DEAD && withDead && place.isOnMap())
              ? place
              : null;
    }
    return ahead != null;
  }

  @Override
  public Place next() {
    Place next = hasNext() ? ahead : null;
    if (next == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return next;
  }
}
