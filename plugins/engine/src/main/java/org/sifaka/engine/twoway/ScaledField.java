package org.sifaka.engine.twoway;

import org.sifaka.engine.grid.Grid;

/**
 * A field of constant impedance, times the root of the velocity. Its own waves keep their height
 * from one rock to the next. These grow as sqrt(v), as those of constant density do where the rock
 * is smooth, so one amplitude rule serves for both.
 *
 * @param field the field
 * @param grid its model's grid
 * @param velocity {@code [position][z]} on that
 */
record ScaledField(Field field, Grid grid, float[][] velocity) implements Field {
  private float root(int ix, int iy, int iz) {
    return (float) Math.sqrt(TwoWay.at(velocity, grid, ix, iy, iz));
  }

  @Override
  public float pressure(int ix, int iy, int iz) {
    return field.pressure(ix, iy, iz) * root(ix, iy, iz);
  }

  @Override
  public void add(int ix, int iy, int iz, float value) {
    field.add(ix, iy, iz, value / root(ix, iy, iz));
  }

  @Override
  public void startAtRest() {
    field.startAtRest();
  }

  @Override
  public void step() {
    field.step();
  }
}
