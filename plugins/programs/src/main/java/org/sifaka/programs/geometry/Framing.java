package org.sifaka.programs.geometry;

import org.jspecify.annotations.Nullable;
import org.sifaka.programs.map.Bins;
import org.sifaka.programs.map.Georeference;

/**
 * The frame that a job with trace headers is worked in.
 *
 * @param reference where it lies on the map
 * @param line whether the job is 2-D, so that the traces are projected onto x
 * @param bins the bins of a stack, if the frame is theirs
 */
public record Framing(Georeference reference, boolean line, @Nullable Bins bins) {}
