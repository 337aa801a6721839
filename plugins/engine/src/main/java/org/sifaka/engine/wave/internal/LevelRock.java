package org.sifaka.engine.wave.internal;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.kernel.internal.QpRelation;

/** The kind of rock in each cell of a padded plane. It is isotropic until it is given kinds. */
public final class LevelRock {
  private static final Thomsen[] ISOTROPIC = {Thomsen.ISOTROPIC};

  private final float[] slowness;
  private Thomsen[] kinds = ISOTROPIC;
  private float[] cells = {};
  private boolean oneKind = true;
  private boolean isotropic = true;
  private float[] admittance = {};

  /** For cells whose vertical slowness is kept in an array. */
  public LevelRock(float[] slowness) {
    this.slowness = slowness;
  }

  /** Takes a medium's kinds. Returns the array for each cell's index, to be {@link #measure}d. */
  public float[] prepare(Thomsen[] all) {
    kinds = all;
    if (cells.length == 0) {
      cells = new float[slowness.length];
    }
    return cells;
  }

  /** Each cell's vertical slowness. */
  public float[] slowness() {
    return slowness;
  }

  /** Looks at the cells' indices once they have been filled in. */
  public void measure() {
    oneKind =
        cells.length == 0 || Arrays.equals(cells, 1, cells.length, cells, 0, cells.length - 1);
    isotropic = oneKind && index(0) == 0;
  }

  /** Takes the kinds of another plane, for as long as that keeps them. */
  public void follow(LevelRock other) {
    kinds = other.kinds;
    cells = other.cells;
    oneKind = other.oneKind;
    isotropic = other.isotropic;
  }

  /** Whether every cell is isotropic. */
  public boolean isIsotropic() {
    return isotropic;
  }

  /** Whether every cell is of the same kind. */
  public boolean isOfOneKind() {
    return oneKind;
  }

  /** All the kinds of the medium. */
  public Thomsen[] kinds() {
    return kinds;
  }

  /** A cell's index among them. */
  public int index(int cell) {
    return cells.length == 0 ? 0 : (int) cells[cell];
  }

  /** A cell's kind. */
  public Thomsen kind(int cell) {
    return index(cell) == 0 ? Thomsen.ISOTROPIC : kinds[index(cell)];
  }

  /** A cell's rock. */
  public Rock at(int cell) {
    return new Rock(slowness[cell], kind(cell));
  }

  /** The rock that has a slowness, which must be there. Of several, it is the least anisotropic. */
  public Rock withSlowness(float wanted) {
    int best = oneKind ? 0 : -1;
    for (int cell = 0; !oneKind && cell < cells.length; cell++) {
      if (slowness[cell] == wanted && (best < 0 || Thomsen.compare(kind(cell), kind(best)) < 0)) {
        best = cell;
      }
    }
    return new Rock(wanted, kind(best));
  }

  /** The mean slowness, with the kind whose anisotropy is nearest to the mean. */
  public Rock mean() {
    int best = 0;
    if (!oneKind) {
      double[] mean = new double[4];
      for (int cell = 0; cell < cells.length; cell++) {
        for (int i = 0; i < mean.length; i++) {
          mean[i] += feature(kind(cell).relation(), i) / cells.length;
        }
      }
      double least = Double.MAX_VALUE;
      for (int cell = 0; cell < cells.length; cell++) {
        double distance = 0;
        for (int i = 0; i < mean.length; i++) {
          distance += Math.abs(feature(kind(cell).relation(), i) - mean[i]);
        }
        best = distance < least ? cell : best;
        least = Math.min(least, distance);
      }
    }
    double sum = 0;
    for (float s : slowness) {
      sum += s;
    }
    return new Rock((float) (sum / slowness.length), kind(best));
  }

  /** Measures of anisotropy that change kz about equally. */
  private static double feature(QpRelation rock, int index) {
    double lean = 3 * (rock.stretch() - 1) * rock.axisZ();
    return index == 0
        ? rock.stretch()
        : index == 1 ? rock.anellipticity() / 4 : lean * (index == 2 ? rock.axisX() : rock.axisY());
  }

  /** Each cell's {@link Rock#admittance}, which is valid until the next call. */
  public float[] admittance() {
    if (isotropic) {
      return slowness;
    }
    if (admittance.length == 0) {
      admittance = new float[slowness.length];
    }
    for (int cell = 0; cell < admittance.length; cell++) {
      float vertical = (float) kind(cell).vertical();
      admittance[cell] = slowness[cell] / (vertical * vertical);
    }
    return admittance;
  }
}
