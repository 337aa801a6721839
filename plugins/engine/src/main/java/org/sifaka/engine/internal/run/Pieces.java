package org.sifaka.engine.internal.run;

import java.util.Iterator;
import java.util.function.Function;

/** Streams of pieces. */
public final class Pieces {
  private Pieces() {}

  /** What a function makes of each piece, as that is asked for. */
  public static <A, B> Iterator<B> map(Iterator<A> pieces, Function<A, B> function) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return pieces.hasNext();
      }

      @Override
      public B next() {
        return function.apply(pieces.next());
      }
    };
  }
}
