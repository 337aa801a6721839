package org.sifaka.engine.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  /** One piece, and then some others. */
  public static <P> Iterator<P> after(P first, Iterator<P> rest) {
    Deque<P> ahead = new ArrayDeque<>(List.of(first));
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !ahead.isEmpty() || rest.hasNext();
      }

      @Override
      public P next() {
        return ahead.isEmpty() ? rest.next() : ahead.remove();
      }
    };
  }

  /** Some of a known number of pieces, from the middles of as many equal runs. */
  public static <P> Iterator<P> evenly(Iterator<P> pieces, long all, int wanted) {
    long[] passed = {0};
    return map(
        IntStream.range(0, wanted).iterator(),
        run -> {
          for (; passed[0]++ < (2L * run + 1) * all / (2L * wanted); ) {
            pieces.next();
          }
          return pieces.next();
        });
  }
}
