package org.sifaka.engine.twoway;

/**
 * The pressure on a grid, as it is stepped through time. Samples just outside the model may be
 * used.
 */
interface Field {
  /** The pressure at a sample. */
  float pressure(int ix, int iy, int iz);

  /** Adds to the pressure. */
  void add(int ix, int iy, int iz, float value);

  /** Gives the present pressure no rate of change. */
  void startAtRest();

  /** One time step. */
  void step();
}
