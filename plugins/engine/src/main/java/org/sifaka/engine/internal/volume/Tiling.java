package org.sifaka.engine.internal.volume;

import java.io.Serializable;
import java.util.Arrays;
import org.sifaka.engine.grid.Volume;

/**
 * Cuts the planes of a volume into rectangles. A tile is one rectangle of every plane; those at the
 * edges are filled out with zeros.
 *
 * @param planeSize the floats in a plane, whose last line may be short
 * @param pitch those in one of its lines
 * @param width a tile's floats along a line
 * @param height its lines
 */
public record Tiling(int planeSize, int pitch, int width, int height) implements Serializable {
  private static final int SIDE = 32;

  /** Squares, or for a plane of few lines, strips of about their size. */
  public static Tiling of(int planeSize, int pitch) {
    int height = Math.min(SIDE, (planeSize - 1) / pitch + 1);
    Tiling tiles = new Tiling(planeSize, pitch, Math.min(pitch, SIDE * SIDE / height), height);
    // A single tile is the plane itself, and is not filled out.
    return tiles.count() == 1 ? whole(planeSize) : tiles;
  }

  /** One tile. */
  public static Tiling whole(int planeSize) {
    return new Tiling(planeSize, planeSize, planeSize, 1);
  }

  private int across() {
    return (pitch - 1) / width + 1;
  }

  /** The number of tiles. */
  public int count() {
    return across() * ((planeSize - 1) / pitch / height + 1);
  }

  /** The floats in a plane of a tile. */
  public int tileSize() {
    return width * height;
  }

  /** A run of floats that lies in one line of one tile. */
  interface Run {
    void at(int tile, int inTile, int inPlane, int count);
  }

  /** The runs of a part of a plane. */
  void ofPlane(int from, int count, Run run) {
    for (int at = from, n; at < from + count; at += n) {
      int line = at / pitch, column = at % pitch;
      n = Math.min(from + count - at, Math.min(width - column % width, pitch - column));
      run.at(
          line / height * across() + column / width, line % height * width + column % width, at, n);
    }
  }

  /** The runs of a part of a tile's plane, without what fills it out. */
  void ofTile(int tile, int from, int count, Run run) {
    for (int at = from, n; at < from + count; at += n) {
      int column = tile % across() * width + at % width;
      long inPlane = ((long) (tile / across()) * height + at / width) * pitch + column;
      n = Math.min(from + count - at, width - at % width);
      int held = (int) Math.min(Math.min(n, pitch - column), planeSize - inPlane);
      if (held > 0) {
        run.at(tile, at, (int) inPlane, held);
      }
    }
  }

  /** One tile of a volume, which it reads and writes in place. */
  public Volume tile(Volume whole, int tile) {
    return new View(this, whole, tile);
  }

  private record View(Tiling tiling, Volume whole, int tile) implements Volume {
    @Override
    public int planes() {
      return whole.planes();
    }

    @Override
    public int planeSize() {
      return tiling.tileSize();
    }

    @Override
    public void read(int plane, int from, float[] target, int at, int count) {
      Arrays.fill(target, at, at + count, 0);
      tiling.ofTile(
          tile,
          from,
          count,
          (unused, inTile, inPlane, n) ->
              whole.read(plane, inPlane, target, at + inTile - from, n));
    }

    @Override
    public void write(int plane, int from, float[] source, int at, int count) {
      tiling.ofTile(
          tile,
          from,
          count,
          (unused, inTile, inPlane, n) ->
              whole.write(plane, inPlane, source, at + inTile - from, n));
    }

    @Override
    public void add(int plane, int from, float[] source, int at, int count) {
      tiling.ofTile(
          tile,
          from,
          count,
          (unused, inTile, inPlane, n) -> whole.add(plane, inPlane, source, at + inTile - from, n));
    }
  }
}
