package org.sifaka.engine.wave;

/** A {@link LineAction} that has a way of its own with a wavefield and its partner. */
abstract class JointAction implements LineAction {
  /** Works on the same line of both. */
  abstract void onBoth(float[] first, float[] second, int at, int line);
}
