package org.sifaka.engine.internal.tomography;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A real matrix without its zeros. It acts on many vectors at once, which are the columns of an
 * array of rows.
 */
final class Matrix implements Serializable {
  private static final long serialVersionUID = 1;

  /** The entry in a row and a column. */
  interface Entries {
    double at(int row, int column);
  }

  final int columns;
  private final int[][] places;
  private final float[][] values;

  Matrix(int rows, int columns, Entries entries) {
    this.columns = columns;
    places = new int[rows][];
    values = new float[rows][];
    int[] found = new int[columns];
    float[] kept = new float[columns];
    for (int i = 0; i < rows; i++) {
      int count = 0;
      for (int j = 0; j < columns; j++) {
        kept[count] = (float) entries.at(i, j);
        found[count] = j;
        count += kept[count] != 0 ? 1 : 0;
      }
      places[i] = Arrays.copyOf(found, count);
      values[i] = Arrays.copyOf(kept, count);
    }
  }

  /**
   * The means with Gaussian weights of some points, whose squared distances are given in standard
   * deviations.
   */
  static Matrix gaussian(int points, Entries squares) {
    Matrix matrix =
        new Matrix(
            points, points, (i, j) -> squares.at(i, j) > 10 ? 0 : Math.exp(-squares.at(i, j) / 2));
    for (float[] row : matrix.values) {
      float sum = 0;
      for (float value : row) {
        sum += value;
      }
      for (int k = 0; k < row.length; k++) {
        row[k] /= sum;
      }
    }
    return matrix;
  }

  /** The same for even samples, with the standard deviation in samples. */
  static Matrix gaussian(int samples, double deviation) {
    return gaussian(samples, (i, j) -> (double) (i - j) * (i - j) / (deviation * deviation));
  }

  int rows() {
    return places.length;
  }

  float[][] times(float[][] vectors) {
    float[][] product = new float[rows()][];
    Arrays.setAll(product, i -> row(i, j -> vectors[j], vectors[0].length));
    return product;
  }

  /** One row of such a product, for rows of some length that are fetched as they are needed. */
  float[] row(int i, IntFunction<float[]> vectors, int length) {
    float[] sum = new float[length];
    for (int k = 0; k < places[i].length; k++) {
      add(sum, values[i][k], vectors.apply(places[i][k]));
    }
    return sum;
  }

  float[][] transposeTimes(float[][] vectors) {
    float[][] product = new float[columns][vectors[0].length];
    for (int i = 0; i < rows(); i++) {
      spread(i, vectors[i], product);
    }
    return product;
  }

  /** Adds one row's share of that. */
  void spread(int i, float[] row, float[][] product) {
    for (int k = 0; k < places[i].length; k++) {
      add(product[places[i][k]], values[i][k], row);
    }
  }

  static void add(float[] sum, float factor, float[] row) {
    for (int c = 0; c < sum.length; c++) {
      sum[c] += factor * row[c];
    }
  }

  /** Rows for columns. */
  static float[][] turned(float[][] rows) {
    float[][] turned = new float[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = rows[i][j];
      }
    }
    return turned;
  }
}
