package org.sifaka.tests.random;

/** A quantity at any point of the earth. */
interface Field {
  double at(double x, double y, double z);
}
