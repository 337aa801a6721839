package org.sifaka.programs.map;

/**
 * Where a trace of a stack or a model lies.
 *
 * @param trace its place in the file, from 0
 * @param east its easting, or NaN if that was never filled in
 * @param north its northing
 * @param xline its crossline number
 * @param iline its inline number
 * @param cdp its CDP number
 */
public record Place(int trace, double east, double north, double xline, double iline, double cdp) {
  /** Whether it has coordinates. */
  public boolean isOnMap() {
    return !Double.isNaN(east);
  }
}
