"""A cantilever with a load at its tip. Reads beam.in, in mm and N.

Writes mass, safety factor and deflection to beam.out.
"""

# Density in kg/m³, then Young's modulus and yield strength in MPa.
MATERIALS = {
    "steel": (7850, 210_000, 355),
    "aluminium": (2700, 69_000, 240),
    "titanium": (4430, 114_000, 880),
}

with open("beam.in") as file:
    deck = dict(line.replace("=", " ").split() for line in file)

density, modulus, strength = MATERIALS[deck["material"]]
width, height, length, load = (float(deck[key]) for key in ("width", "height", "length", "load"))

inertia = width * height**3 / 12
mass = density * width * height * length * 1e-9
stress = load * length * height / (2 * inertia)
deflection = load * length**3 / (3 * modulus * inertia)

with open("beam.out", "w") as file:
    print(mass, strength / stress, deflection, file=file)
