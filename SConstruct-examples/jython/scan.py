"""Migrates with the velocity scaled from 0.9 to 1.1, and writes how well each image is focused."""

import sifaka

data = sifaka.read()
vel = sifaka.read(sifaka.par("vel", "vel.rsf"))
scales = sifaka.Axis(9, 0.9, 0.025, "Velocity scale", "")

focus = []
for i in range(scales.n()):
    image = sifaka.migrate(data, vel * scales.at(i))
    power = image * image
    focus.append((power * power).mean() / power.mean() ** 2)

result = sifaka.blank(scales)
result[0] = focus
sifaka.write(result)
