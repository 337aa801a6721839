package org.sifaka.engine.pade;

/** The named operators. The published ones are from Salcedo (2016) and Amazonas et al. (2007). */
public enum Preset {
  /** One term that never amplifies, derived by {@link PassiveDesign}. */
  PASSIVE,
  /** Two terms that never amplify and pass 80 degrees, derived by {@link PassiveDesign}. */
  PASSIVE2,
  /** The thesis's recommendation, with its equation 3.10. It amplifies some waves. */
  WIDE,
  /** One term, with the thesis's equation 3.4. */
  ONE,
  /** Two terms, with the thesis's equation 3.5. */
  TWO,
  /** Three terms, with the thesis's equation 3.6. */
  THREE,
  /** One term turned by 5 degrees, with the quartic of Salcedo's report. */
  ONE5,
  /** Three terms turned by 45 degrees. */
  AMAZONAS,
  /** Ristow and Rühl's FFD; without a reference velocity, the 45-degree equation. */
  REAL;

  /** The operator. */
  public Pade pade() {
    return switch (this) {
      case PASSIVE ->
          new Pade.Passive(
              new Polynomial[] {
                Polynomial.of(
                    0.45231, -0.03923, 0.122, -0.79763, 3.19096, -6.30141, 6.1024, -2.28549)
              },
              new Polynomial[] {Polynomial.of(0.445)},
              0.85,
              Polynomial.of(
                  0.98311, 0.67566, 0.04889, 1.30847, -5.40877, 11.21087, -11.1682, 4.39602));
      case PASSIVE2 ->
          new Pade.Passive(
              new Polynomial[] {
                Polynomial.of(0.02045, -0.04172, 0.11029, -0.02339),
                Polynomial.of(0.47164, -0.14417, 0.50618, -0.49229)
              },
              new Polynomial[] {
                Polynomial.of(0.92849, 0.17601, -0.3979, 0.28489),
                Polynomial.of(0.28761, 0.74735, -1.31674, 1.1944)
              },
              1.15,
              Polynomial.of(1));
      case WIDE ->
          new Pade.Rotated(
              new double[] {0.448},
              new double[] {0.445},
              10,
              Polynomial.of(0.9996, 0.276, 1.745, -2.64, 1.74));
      case ONE -> Pade.Rotated.series(1, 10, Polynomial.of(1.319, 0.4981, 4.259, -6.596, 4.292));
      case TWO ->
          Pade.Rotated.series(
              2, 27, new Polynomial(0.1636, new double[] {1.018, 0.8381, -0.5324, 1.101}));
      case THREE ->
          Pade.Rotated.series(
              3, 25, new Polynomial(0.101, new double[] {1.018, 0.2054, 1.466, -0.8386}));
      case ONE5 -> Pade.Rotated.series(1, 5, Polynomial.of(1.3255, 0.54, 4.1453, -6.5786, 4.2425));
      case AMAZONAS -> Pade.Rotated.series(3, 45, Polynomial.of(1, 0, 0, 1));
      case REAL -> Pade.Rotated.series(1, 0, Polynomial.of(1, 1, 1));
    };
  }
}
