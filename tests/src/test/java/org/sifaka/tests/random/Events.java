package org.sifaka.tests.random;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.fixtures.Traces;

/** Compares images round each of their events. */
final class Events {
  private Events() {}

  /** The greatest misfit in any small box that has a twentieth of the strongest box's amplitude. */
  static double worstEvent(float[][] found, float[][] expected) {
    List<float[][][]> boxes = new ArrayList<>();
    for (int t = 0; t < found.length; t += 8) {
      for (int i = 0; i < found[0].length; i += 8) {
        int to = Math.min(found.length, t + 16), bottom = Math.min(found[0].length, i + 16);
        boxes.add(
            new float[][][] {
              Traces.window(found, t, to, i, bottom), Traces.window(expected, t, to, i, bottom)
            });
      }
    }
    double strongest = boxes.stream().mapToDouble(box -> Traces.norm(box[1])).max().orElseThrow();
    return boxes.stream()
        .filter(box -> Traces.norm(box[1]) > strongest / 20)
        .mapToDouble(box -> Traces.misfit(box[0], box[1]))
        .max()
        .orElseThrow();
  }
}
