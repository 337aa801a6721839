"""A filter: multiplies each trace by a power of its first coordinate."""

import sifaka

data = sifaka.read()
power = sifaka.par("power", 1.0)
gain = [abs(data.axes[0].at(i)) ** power for i in range(data.shape[0])]
for index, trace in enumerate(data):
    data[index] = [sample * factor for sample, factor in zip(trace, gain)]
sifaka.write(data)
