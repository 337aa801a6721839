package org.sifaka.programs.map;

import org.sifaka.engine.shot.Position;

/**
 * One trace of a survey in the model's frame and the engine's units, whatever layout it came from.
 *
 * @param state whether it holds data
 * @param source where it was fired
 * @param receiver where it was recorded
 * @param delay how much later it starts than the data's time axis says
 * @param record the number of its field record, or 0 if that is not known
 */
public record Trace(State state, Position source, Position receiver, double delay, int record) {
  /** What a trace is to the survey. */
  public enum State {
    /** Seismic data. */
    LIVE,
    /** No data, but a receiver's place in the spread. */
    DEAD,
    /** No part of it: an auxiliary trace, or one with no position. */
    SKIPPED
  }
}
