# A village's water supply: a solar pump lifts from a borehole to a raised tank.
# The names, levels, sunshine, module and pump curve are all made up.
format: 1

project:
  name: Hillside village solar water supply
  number: SOL-003
  client: Sample irrigation office (made up)
  revision: A
  date: 2026-12-21

site: {altitude: 210 m, ground_level: 210 m, ambient_temperature: 40 °C}
fluid: {temperature: 27 °C}

# The water at rest in the borehole, in the dry season and the wet.
source:
  level: {min: 192 m, max: 193.5 m}

pumps:
  flow: 5 m3/h
  type: borehole
  level: 180 m
  catalog: solar-pumps.csv
  discharge:
    - name: riser
      length: 31 m
      material: pe
      size: DN50
      class: PN16
      fittings: [check_valve, elbow_90, gate_valve]

pipes:
  - name: main
    length: 90 m
    material: pe
    size: DN63
    class: PN16
    profile: [[0 m, 210 m], [90 m, 210 m]]
    fittings: [{type: meter, kind: turbine}, exit]

junctions:
  - {name: tank, level: 210 m}
outlets:
  - name: tank
    level: 223.5 m

surge: {air_vessel: {gas_volume: auto}}   # at the wellhead

solar:
  daily_volume: [18 m3, 19 m3, 22 m3, 24 m3, 22 m3, 18 m3, 17 m3, 17 m3, 16 m3, 17 m3, 18 m3, 18 m3]
  peak_sun_hours: [5.3, 5.7, 5.8, 5.9, 5.2, 4.6, 4.4, 4.1, 4.3, 4.8, 5.1, 5.2]
  pump_power: 1200 W
  pump_voltage: 150 V
  module: {power: 400 W, vmp: 41.2 V, imp: 9.71 A, voc: 49.6 V, isc: 10.3 A, voc_coefficient: -0.28 %/K}
  modules_in_series: 5      # one more than the least, for weak sun
  lowest_temperature: 8 °C
  controller: {min_voltage: 120 V, max_voltage: 300 V, max_current: 15 A}
  array_cable: {length: 15 m, size: 4 mm2}
  pump_cable: 40 m
  storage: 75 m3
  borehole: {drawdown: 4.8 m, at: 6 m3/h, bottom_level: 165 m}

tender: {delivery: 120 days}
