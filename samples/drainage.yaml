# A made-up drainage station: four axial pumps lift from a polder's drain into a river, each through its own pipe.
format: 1

project:
  name: Low meadow drainage station
  number: DRN-004
  client: Sample drainage board (made up)
  revision: A
  date: 2026-12-21

site:
  altitude: 3 m
  ambient_temperature: 35 °C
  flood_level: 3 m            # the river's highest
  supply: {voltage: 400 V, frequency: 50 Hz, transformer: auto, generator: auto}

source:
  level: {min: -0.8 m, max: -0.1 m}   # pumps off, and the highest start

pumps:
  flow: 3 m3/s
  duty: 3
  standby: 1
  type: axial
  level: -2.3 m
  catalog: reference
  discharge:                  # with no `pipes`, this reaches the outlet
    - name: discharge
      length: 14 m
      material: steel
      size: DN800
      class: STD
      fittings: [{type: elbow_90, kind: long_radius}, flap_valve, exit]

outlets:
  - {name: river, level: {min: 2.5 m, max: 3 m}}

sump: {area: 1200 m2, starts_per_hour: 4}   # the drain's pond counts too
building: {floor_level: 4 m, pump_mass: 2.4 t, motor_mass: 1.1 t}

motors: {efficiency: 92.5 %, power_factor: 0.76}
cables: {length: 25 m, installation: E}
panels: {starter: soft_starter}

economics: {currency: EUR, energy_price: 0.15, hours_per_year: 600, pump_price: 52000, upkeep: 6000}
