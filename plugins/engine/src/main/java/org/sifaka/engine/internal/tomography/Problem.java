package org.sifaka.engine.internal.tomography;

import java.util.List;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.shot.Spread;

/**
 * What a {@link Tomography} knows before the traces are read.
 *
 * @param earth the starting model
 * @param grid a grid that spans it
 * @param spreads the shots' geometry
 * @param shots the rest about them, with their extent and their ground
 * @param constraints what the velocity may not do
 * @param recording any ghosts, and any mute of the data
 */
public record Problem(
    Earth earth,
    Grid grid,
    List<Spread> spreads,
    ShotSettings shots,
    Constraints constraints,
    Recording recording) {}
